import { proxy } from 'comlink';
import { EXPORT_FORMATS } from '../../formats/export-formats.ts';
import { type JobControl, reporter } from '../pool/job.ts';
import { POOL_SIZE, patienceFor, runInWorker } from '../pool/pool.ts';
import { cutIntoStretches } from './export-gif-stretches.ts';
import type { StretchProgress } from './export-gif-work.ts';
import type { ExportedFile, ExportPlan, ExportProgress } from './export-work.ts';

/** Encodes stretches of the frames on every core, and joins them. */
export async function runGifExport(plan: ExportPlan, control: JobControl<ExportProgress>): Promise<ExportedFile> {
  const { ranges, workers } = cutIntoStretches(plan, POOL_SIZE);
  const failure = new AbortController();
  const signal = AbortSignal.any([control.signal, failure.signal]);
  const written = ranges.map(({ from }) => ({ from, to: from, bytes: 0 }));

  // A stretch has to know whether those before it leave an exact picture. For most footage, one frame tells.
  let counting: Promise<number> | undefined;
  const palettedShots = (): Promise<number> => {
    const limit = ranges[ranges.length - 1].from;
    counting ??= runInWorker((api, alive) => api.countPalettedShots(plan, limit, proxy(alive)), signal);
    return counting;
  };

  const pieces: Required<ExportedFile>[] = [];
  const waiting = [...ranges.keys()];
  const encodeWaiting = async (): Promise<void> => {
    const index = waiting.shift();
    if (index === undefined) return;
    const paletted = index === 0 ? 0 : await palettedShots();
    const onProgress = ({ frames, bytes }: StretchProgress): void => {
      const { from } = ranges[index];
      written[index] = { from, to: from + frames, bytes };
      control.onProgress(written);
    };
    pieces[index] = await runInWorker(
      (api, alive) => api.encodeGifStretch(plan, ranges[index], paletted, reporter({ signal, onProgress }, alive)),
      signal,
      patienceFor(plan.size),
    );
    await encodeWaiting();
  };
  try {
    await Promise.all(Array.from({ length: workers }, encodeWaiting));
  } catch (error) {
    failure.abort(error);
    throw error;
  }
  const blobs = pieces.map(({ blob }) => blob);
  return {
    blob: new Blob(blobs, { type: EXPORT_FORMATS.gif.mimeType }),
    damaged: pieces.flatMap(({ damaged }) => damaged),
    profile: pieces.flatMap(({ profile }) => profile),
  };
}
