import { JournalWriter } from '../storage/journal.ts';
import { PictureWriter } from '../storage/picture-writer.ts';
import type { SourceImage } from './feeds-work.ts';
import { ImageCopier } from './image-copier.ts';
import type { SourceKind } from './source-kind.ts';

/** Stores the images of one recording, each with its time in milliseconds of recording. For the capture worker. */
export class Take {
  readonly #writer: PictureWriter;
  readonly #journal: JournalWriter;
  readonly #copier: ImageCopier;
  /** The writer has one input, so images go through it one after another. */
  #storing: Promise<void> = Promise.resolve();

  private constructor(projectId: string, writer: PictureWriter) {
    this.#writer = writer;
    this.#journal = new JournalWriter(projectId, writer.queue);
    this.#copier = new ImageCopier(writer);
  }

  static async create(projectId: string, kind: SourceKind, frameRate: number): Promise<Take> {
    const writer = await PictureWriter.create(projectId, { fidelity: kind, frameRate });
    await writer.queue.open();
    return new Take(projectId, writer);
  }

  get frames(): number {
    return this.#journal.frames;
  }

  get bytes(): number {
    return this.#writer.bytes;
  }

  /** Closes the image. Resolves once storage has room for another. */
  add(image: SourceImage, time: number): Promise<void> {
    this.#storing = this.#storing
      .then(async () => {
        const { order, ...size } = await this.#copier.copy(image);
        image.close();
        this.#journal.show(this.#writer.writeInput(order), size, time);
        await this.#writer.queue.room();
      })
      .finally(() => image.close());
    return this.#storing;
  }

  /** Notes that the recording has lasted until `time`, so that a still picture keeps its length after a crash. */
  reach(time: number): void {
    this.#journal.reach(time);
  }

  /** Resolves once everything up to `time` is stored. */
  async commit(time: number): Promise<void> {
    await this.#storing;
    this.reach(time);
    await this.#writer.queue.flush();
  }
}
