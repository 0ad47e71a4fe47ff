import type { Pixels } from '../animation/frame.ts';
import type { PictureId } from '../project/project.ts';
import { type Fidelity, LossPolicy } from './codec/loss-policy.ts';
import { type InputOrder, PictureCompressor } from './codec/picture-compressor.ts';
import { type PictureShape, rgbaShape } from './codec/picture-shape.ts';
import { loadTileKernel } from './codec/tile-kernel.ts';
import { pictureId, runId } from './picture-id.ts';
import { WriteQueue } from './write-queue.ts';

export interface PictureWriterOptions {
  fidelity: Fidelity;
  /** Sets the bytes that a near-exact picture may take. */
  frameRate?: number;
}

/**
 * Compresses and stores the pictures of one recording or import. For workers.
 * Its source must be held (see PictureHold) until a saved project names the pictures, or clean-up may take them.
 */
export class PictureWriter {
  readonly queue: WriteQueue;
  /** Of all pictures so far. */
  bytes = 0;
  readonly #source: string;
  readonly #compressor: PictureCompressor;
  #run = { number: -1, pictures: 0, bytes: 0 };

  private constructor(source: string, compressor: PictureCompressor) {
    this.queue = new WriteQueue(source);
    this.#source = source;
    this.#compressor = compressor;
  }

  /** `source` is a fresh id that no other writer has had. */
  static async create(source: string, { fidelity, frameRate = 15 }: PictureWriterOptions): Promise<PictureWriter> {
    return new PictureWriter(
      source,
      new PictureCompressor(await loadTileKernel(), new LossPolicy(fidelity, frameRate)),
    );
  }

  /** Waits while storage is behind. The picture can be read once `queue.flush()` resolves. */
  async write({ data, width, height }: Pixels): Promise<PictureId> {
    await this.queue.room();
    this.inputFor(rgbaShape(width, height)).set(data);
    return this.writeInput();
  }

  /** With `writeInput`, lets a source copy its pixels straight into the compressor. */
  inputFor(shape: PictureShape): Uint8Array {
    return this.#compressor.inputFor(shape);
  }

  /** A picture that is the same as the one before gets that one's id. */
  writeInput(order?: InputOrder): PictureId {
    const compressed = this.#compressor.compress(order);
    if (compressed?.startsRun) this.#run = { number: this.#run.number + 1, pictures: 0, bytes: 0 };
    const run = runId(this.#source, this.#run.number);
    if (!compressed) return pictureId(run, this.#run.pictures - 1);

    const { bytes } = compressed;
    const picture = pictureId(run, this.#run.pictures++);
    this.#run.bytes += bytes.byteLength;
    this.queue.addPicture(picture, bytes, this.#run.bytes);
    this.bytes += bytes.byteLength;
    return picture;
  }
}
