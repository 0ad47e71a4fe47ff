import type { Frame } from '../animation/frame.ts';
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

/** Decoding from memory never waits, so timers, and an abort that one sends, get a turn this often. */
const TURN_MS = 50;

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
    let lastTurn = performance.now();
    for await (const { info: _, ...frame } of lent) {
      animation.plays = header.plays;
      yield { ...frame, data: frame.data.slice() };
      if (options.signal && performance.now() - lastTurn > TURN_MS) {
        await new Promise((resolve) => setTimeout(resolve));
        lastTurn = performance.now();
      }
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
