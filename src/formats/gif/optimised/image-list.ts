import { GIF_DELAYS, splitDelay } from '../../../animation/timing.ts';
import { type Control, controlBlock, imageBlock } from '../gif-blocks.ts';

export interface Image extends Omit<Control, 'delay' | 'waitsForInput'> {
  block: Uint8Array;
}

type Timing = Pick<Control, 'delay' | 'waitsForInput'>;

/** One transparent pixel, for time that passes with no change. Its codes are: clear, index 0, end. */
const NOTHING: Image = {
  block: imageBlock({ left: 0, top: 0, right: 1, bottom: 1 }, undefined, 2, Uint8Array.of(0x44, 0x01)),
  clears: false,
  transparentIndex: 0,
};

/** Puts images in order with their delays. The last one is held, because frames with no change may yet lengthen it. */
export class ImageList {
  readonly #parts: Uint8Array[] = [];
  #bytes = 0;
  #held: (Image & Timing) | undefined;

  get bytes(): number {
    return this.#heldParts().reduce((sum, part) => sum + part.length, this.#bytes);
  }

  /** Without an image, the picture stays as it is. */
  add(image: Image | undefined, { delay, waitsForInput }: Timing): void {
    const held = this.#held;
    if (!image && held && !held.clears && !held.waitsForInput && !waitsForInput) {
      held.delay += delay;
      return;
    }
    this.#bytes = this.bytes;
    this.#parts.push(...this.#heldParts());
    this.#held = { ...(image ?? NOTHING), delay, waitsForInput };
  }

  get parts(): Uint8Array[] {
    return [...this.#parts, ...this.#heldParts()];
  }

  /** A delay too long for one image goes on in empty ones. Only the image itself can clear its rectangle at the end. */
  #heldParts(): Uint8Array[] {
    const held = this.#held;
    if (!held) return [];
    const delays = held.delay === 0 ? [0] : splitDelay(held.delay, GIF_DELAYS);
    return delays.flatMap((delay, index) => {
      const isLast = index === delays.length - 1;
      const { block, transparentIndex } = index === 0 || (isLast && held.clears) ? held : NOTHING;
      const ending = isLast ? held : { clears: false, waitsForInput: false };
      return [controlBlock({ ...ending, delay, transparentIndex }), block];
    });
  }
}
