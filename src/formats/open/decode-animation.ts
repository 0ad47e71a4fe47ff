import type { Frame } from '../../animation/frame.ts';
import { breathe } from '../breathe.ts';
import { type DecodeOptions, type OpenAnimation, openAnimation } from './open-animation.ts';

export interface DecodedAnimation {
  /** `gif`, `png`, `apng`, `webp` or `tiff`. */
  format: string;
  width: number;
  height: number;
  /** Total number of plays; 0 is endless. The rare GIF that states it after its first frame changes it then. */
  plays: number;
  /** Decoded as they are asked for, and only once. Each is the caller's to keep. */
  frames: AsyncIterable<Frame>;
}

/** Reads a GIF, PNG, APNG, WebP or TIFF as fully composited frames, with the delays that a browser would show. */
export async function decodeAnimation(
  source: Uint8Array | ReadableStream<Uint8Array>,
  options: DecodeOptions = {},
): Promise<DecodedAnimation> {
  if (!ArrayBuffer.isView(source) && typeof source?.getReader !== 'function') {
    throw new TypeError('source must be a Uint8Array or a ReadableStream of them.');
  }
  const { kind, header, frames } = await openAnimation(source, options);

  async function* copiesOf(lent: OpenAnimation['frames']): AsyncGenerator<Frame> {
    for await (const { data, width, height, delay, waitsForInput } of lent) {
      animation.plays = header.plays;
      const frame: Frame = { data: data.slice(), width, height, delay };
      if (waitsForInput) frame.waitsForInput = true;
      yield frame;
      // Decoding from memory never waits, so a timer that aborts would never get its turn.
      if (options.signal) await breathe(options.signal);
    }
    animation.plays = header.plays;
  }

  const { width, height, plays } = header;
  const animation = {
    format: header.format === 'APNG' ? 'apng' : kind,
    width,
    height,
    plays,
    frames: copiesOf(frames),
  };
  return animation;
}
