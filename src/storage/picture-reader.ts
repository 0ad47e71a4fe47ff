import type { PictureId } from '../project/project.ts';
import { PictureRestorer, type RestoredPicture } from './codec/picture-restorer.ts';
import { loadTileKernel } from './codec/tile-kernel.ts';
import { pictureDatabase } from './picture-databases.ts';
import { indexOf, pictureId, pictureRange, runOf, sourceOf } from './picture-id.ts';

/** For the restorers of sources other than the one being read. Each also keeps one run's records. */
const KEPT_BYTES = 96_000_000;
const KEPT_SOURCES = 12;

/** The stored values of a stretch of a run, with undefined for one that is missing or unreadable. */
export async function readRecords(run: string, first: number, last: number): Promise<(ArrayBuffer | undefined)[]> {
  const connection = await pictureDatabase(sourceOf(run)).catch(() => undefined);
  const count = last - first + 1;
  const all = await connection?.getAll('pictures', pictureRange(run, first, last)).catch(() => []);
  if (all?.length === count) return all;
  // One at a time, so that a gap or a value that the browser cannot read spoils only itself.
  return Promise.all(
    Array.from({ length: count }, (_, offset) =>
      connection?.get('pictures', pictureId(run, first + offset)).catch(() => undefined),
    ),
  );
}

/** Reads stored pictures, one at a time, fastest when each is near the last of its source. For workers. */
export class PictureReader {
  /** By source, the least recently used first. */
  readonly #restorers = new Map<string, PictureRestorer>();

  async read(picture: PictureId): Promise<RestoredPicture> {
    const source = sourceOf(picture);
    const restorer = this.#restorers.get(source) ?? new PictureRestorer(await loadTileKernel(), readRecords);
    this.#restorers.delete(source);
    this.#evict();
    this.#restorers.set(source, restorer);
    return restorer.restore(runOf(picture), indexOf(picture));
  }

  #evict(): void {
    let bytes = [...this.#restorers.values()].reduce((sum, restorer) => sum + restorer.heldBytes, 0);
    for (const [source, restorer] of this.#restorers) {
      if (bytes <= KEPT_BYTES && this.#restorers.size < KEPT_SOURCES) return;
      bytes -= restorer.heldBytes;
      this.#restorers.delete(source);
    }
  }
}
