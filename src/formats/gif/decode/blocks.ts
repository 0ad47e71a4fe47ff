// The framing of a GIF: which blocks there are, and the sub-blocks of up to 255 bytes that hold their data.
import type { ByteReader } from '../../decoding/byte-reader.ts';
import { checkHeldBytes } from '../../decoding/limits.ts';

export const EXTENSION = 0x21;
export const IMAGE = 0x2c;
export const TRAILER = 0x3b;
export const DESCRIPTOR_BYTES = 9;

/** From the flags of the screen's or an image's descriptor. */
export const paletteSize = (flags: number): number => (flags & 0x80 ? 2 << (flags & 7) : 0);

/** Joins sub-blocks in a buffer that it reuses. */
export class SubBlockReader {
  readonly #reader: ByteReader;
  #buffer = new Uint8Array(4096);

  constructor(reader: ByteReader) {
    this.#reader = reader;
  }

  /** Keeps at most about `keep` bytes. `whole` is false if the file ends before the last sub-block. */
  async read(keep = Number.POSITIVE_INFINITY): Promise<{ data: Uint8Array; whole: boolean }> {
    const reader = this.#reader;
    let length = 0;
    for (let needed = 1; ; ) {
      const more = reader.atHand.length >= needed || (await reader.has(needed));
      const bytes = reader.atHand;
      let at = 0;
      // Everything at hand is taken in one go: waiting once a sub-block would cost more than the LZW.
      while (at < bytes.length && bytes[at] > 0 && (!more || at + bytes[at] < bytes.length)) {
        const part = bytes.subarray(at + 1, at + 1 + bytes[at]);
        if (length < keep) length = this.#append(part, length);
        at += 1 + part.length;
      }
      const whole = bytes[at] === 0;
      reader.advance(whole ? at + 1 : at);
      if (whole || !more) return { data: this.#buffer.subarray(0, length), whole };
      needed = 1 + (bytes[at] ?? 0);
    }
  }

  #append(part: Uint8Array, at: number): number {
    if (at + part.length > this.#buffer.length) {
      checkHeldBytes(at);
      const larger = new Uint8Array(this.#buffer.length * 2);
      larger.set(this.#buffer);
      this.#buffer = larger;
    }
    this.#buffer.set(part, at);
    return at + part.length;
  }
}

/** How many images begin in `bytes`, which start at a block. Lets a small file of vast frames be refused at once. */
export function countImages(bytes: Uint8Array): number {
  let count = 0;
  for (let at = 0; bytes[at] === IMAGE || bytes[at] === EXTENSION; at++) {
    if (bytes[at] === IMAGE) {
      count++;
      at += DESCRIPTOR_BYTES + 3 * paletteSize(bytes[at + DESCRIPTOR_BYTES]);
    }
    at += 2;
    while (bytes[at] > 0) at += bytes[at] + 1;
  }
  return count;
}
