import { proxy } from 'comlink';
import { GuardedWorker } from '../jobs/pool/guarded-worker.ts';
import { beginRecording, type OpenRecording } from '../storage/recordings.ts';
import { feedOf, standbyOf } from './feeds.ts';
import type { RecorderWork, RecordingMode, RecordingStatus } from './recorder-work.ts';
import { closeSource, type Source } from './sources.ts';

export interface RecorderEvents {
  onStatus(status: RecordingStatus): void;
  /** No more frames can be stored. Those so far are safe, and `stop()` still gives their project. */
  onFailure(error: unknown): void;
}

/** Records one source, once. It owns the source, and closes it. */
export class Recorder {
  readonly source: Source;
  readonly #events: RecorderEvents;
  readonly #worker = new GuardedWorker<RecorderWork>(
    new Worker(new URL('../../workers/capture.ts', import.meta.url), { type: 'module' }),
  );
  readonly #connected: Promise<void>;
  #recording: Promise<OpenRecording> | undefined;
  #ending = false;

  /** Starts reading at once, so that the picture of the very moment of `start()` is at hand. */
  constructor(source: Source, events: RecorderEvents) {
    this.source = source;
    this.#events = events;
    this.#connected = new Promise((connected) => {
      this.#worker
        .run(async (api, alive) => {
          const onStatus = proxy((status: RecordingStatus) => {
            alive();
            if (!this.#ending) events.onStatus(status);
          });
          const running = api.run(
            feedOf(source.track, await api.readsTracks()),
            standbyOf(source.track),
            source.kind,
            source.frameRate,
            onStatus,
          );
          connected();
          await running;
        })
        .catch((error: unknown) => this.#fail(error))
        .finally(connected);
    });
  }

  start(name: string, mode: RecordingMode): void {
    const { kind: origin, pixelRatio } = this.source;
    this.#recording = this.#connected.then(() => beginRecording(name, { origin, pixelRatio }));
    this.#recording
      .then(({ id }) => this.#worker.run((api) => api.start(id, mode)))
      .catch((error: unknown) => this.#fail(error));
  }

  command(name: 'pause' | 'resume' | 'snap'): void {
    this.#worker.run((api) => api[name]()).catch((error: unknown) => this.#fail(error));
  }

  /** Returns the project's id, unless no frame was kept. Also the way to close a recorder that never started. */
  async stop(): Promise<string | undefined> {
    const recording = await this.#end();
    return (await recording?.finish()) ? recording?.id : undefined;
  }

  async #end(): Promise<OpenRecording | undefined> {
    this.#ending = true;
    closeSource(this.source);
    // This also gives back the frames that the worker holds. If it has failed, the journal holds all that there is.
    await this.#worker.run((api) => api.stop()).catch(() => {});
    this.#worker.terminate();
    return this.#recording?.catch(() => undefined);
  }

  #fail(error: unknown): void {
    if (!this.#ending) this.#events.onFailure(error);
  }
}
