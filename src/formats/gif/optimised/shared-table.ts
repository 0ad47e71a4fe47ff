import type { Palette } from '../gif-kernel.ts';

/**
 * The colour table in the file's header. It is written last, so any frame may add colours to it while there is room,
 * and then needs no table of its own.
 */
export class SharedTable {
  readonly #indices = new Map<number, number>();

  get colours(): Palette {
    return Uint32Array.from(this.#indices.keys());
  }

  get size(): number {
    return this.#indices.size;
  }

  /**
   * Where each colour is or would go, and after them the lowest index that none has, to serve as the transparent one.
   * Nothing if they do not all fit.
   */
  placesOf(palette: Palette): number[] | undefined {
    let next = this.size;
    const places = Array.from(palette, (colour) => this.#indices.get(colour) ?? next++);
    if (next > 256) return undefined;
    const taken = new Set(places);
    let free = 0;
    while (taken.has(free)) free++;
    return free < 256 ? [...places, free] : places;
  }

  add(palette: Palette): void {
    for (const colour of palette) if (!this.#indices.has(colour)) this.#indices.set(colour, this.size);
  }
}
