import type { PictureId } from '../project/project.ts';
import { commit, database, type Transaction, write } from './database.ts';
import { pictureDatabase } from './picture-databases.ts';
import { runOf } from './picture-id.ts';
import { explainWriteError, isStorageFull } from './storage-error.ts';

export type QueuedWrite = (transaction: Transaction) => Promise<unknown>;

const MAX_WAITING_BYTES = 16_000_000;
/** A crash loses what waits, so a slow disk holds back the source instead of letting writes grow old. */
const MAX_WAIT_MS = 200;
const RETRY_MS = 200;

/**
 * Writes one source's pictures, and after them the rows that name them. All that came during one batch goes into the
 * next. After a failure it writes no more.
 */
export class WriteQueue {
  readonly #source: string;
  #pictures: [PictureId, ArrayBuffer][] = [];
  #rows: QueuedWrite[] = [];
  #waitingBytes = 0;
  #current: { done: Promise<void>; startedAt: number } | undefined;
  #failure: { error: unknown } | undefined;

  constructor(source: string) {
    this.#source = source;
  }

  /** Opens the databases now, so that the first write need not wait for them. */
  async open(): Promise<void> {
    await Promise.all([database(), pictureDatabase(this.#source, { create: true })]).catch((error: unknown) => {
      throw explainWriteError(error);
    });
  }

  /** Throws if an earlier write failed. */
  add(queued: QueuedWrite): void {
    if (this.#failure) throw this.#failure.error;
    this.#rows.push(queued);
    if (!this.#current) this.#start();
  }

  /** `runBytes` is the size of the picture's run so far, this picture included. */
  addPicture(picture: PictureId, bytes: ArrayBuffer, runBytes: number): void {
    this.add((transaction) => transaction.objectStore('runs').put(runBytes, runOf(picture)));
    this.#pictures.push([picture, bytes]);
    this.#waitingBytes += bytes.byteLength;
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

  async #writeBatch(): Promise<void> {
    // The batch is taken after this pause, so writes added together are stored together.
    const connection = await pictureDatabase(this.#source, { create: true });
    const pictures = this.#pictures.splice(0);
    const rows = this.#rows.splice(0);
    this.#waitingBytes = 0;
    const attempt = async (): Promise<void> => {
      if (pictures.length > 0) {
        await commit(connection.transaction('pictures', 'readwrite'), ({ store }) =>
          Promise.all(pictures.map(([picture, bytes]) => store.put(bytes, picture))),
        );
      }
      await write(['runs', 'journal'], (transaction) => Promise.all(rows.map((queued) => queued(transaction))));
    };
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
    const done = this.#writeBatch().then(
      () => {
        this.#current = undefined;
        if (this.#rows.length > 0) this.#start();
      },
      (error: unknown) => {
        this.#current = undefined;
        this.#pictures = [];
        this.#rows = [];
        this.#failure = { error: explainWriteError(error) };
      },
    );
    this.#current = { done, startedAt: performance.now() };
  }
}
