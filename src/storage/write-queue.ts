import type { PictureId } from '../project/project.ts';
import { type Transaction, write } from './database.ts';
import { runOf } from './picture-id.ts';
import { isStorageFull } from './storage-error.ts';

export type QueuedWrite = (transaction: Transaction) => Promise<unknown>;

const MAX_WAITING_BYTES = 16_000_000;
/** A crash loses what waits, so a slow disk holds back the source instead of letting writes grow old. */
const MAX_WAIT_MS = 300;
const RETRY_MS = 200;

/** Writes in order, with all that came during one transaction going into the next. After a failure it writes no more. */
export class WriteQueue {
  #waiting: QueuedWrite[] = [];
  #waitingBytes = 0;
  #current: { done: Promise<void>; startedAt: number } | undefined;
  #failure: { error: unknown } | undefined;

  /** Throws if an earlier write failed. */
  add(queued: QueuedWrite): void {
    if (this.#failure) throw this.#failure.error;
    this.#waiting.push(queued);
    if (!this.#current) this.#start();
  }

  /** `runBytes` is the size of the picture's run so far, this picture included. */
  addPicture(picture: PictureId, bytes: ArrayBuffer, runBytes: number): void {
    this.#waitingBytes += bytes.byteLength;
    this.add((transaction) => transaction.objectStore('pictures').put(bytes, picture));
    this.add((transaction) => transaction.objectStore('runs').put(runBytes, runOf(picture)));
  }

  /** Resolves once more may be added. */
  async room(): Promise<void> {
    const current = this.#current;
    if (current && (this.#waitingBytes > MAX_WAITING_BYTES || performance.now() - current.startedAt > MAX_WAIT_MS))
      await current.done;
  }

  /** Resolves once everything is stored. */
  async flush(): Promise<void> {
    while (this.#current) await this.#current.done;
    if (this.#failure) throw this.#failure.error;
  }

  async #writeWaiting(): Promise<void> {
    const batch: QueuedWrite[] = [];
    // The batch is taken only when the transaction opens, so writes added together are committed together.
    const attempt = (): Promise<unknown> =>
      write(['pictures', 'runs', 'journal'], (transaction) => {
        this.#waitingBytes = 0;
        batch.push(...this.#waiting.splice(0));
        return Promise.all(batch.map((queued) => queued(transaction)));
      });
    try {
      await attempt();
    } catch (error) {
      if (!isStorageFull(error)) throw error;
      // hasRoomFor() may have been holding the room for a moment.
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      await attempt();
    }
  }

  #start(): void {
    const done = this.#writeWaiting().then(
      () => {
        this.#current = undefined;
        if (this.#waiting.length > 0) this.#start();
      },
      (error: unknown) => {
        this.#current = undefined;
        this.#waiting = [];
        this.#failure = { error };
      },
    );
    this.#current = { done, startedAt: performance.now() };
  }
}
