import { applyPalette, GIFEncoder, quantize } from 'gifenc/dist/gifenc.esm.js';
import type { Frames } from '../../animation/frame.ts';
import { GIF_DELAYS, splitDelay } from '../../animation/timing.ts';
import { checkedFrames, checkInteger } from '../checked-frames.ts';
import type { EncodeOptions } from '../encode-options.ts';

const MAX_SIDE = 65_535;
const MAX_PLAYS = 65_536;
/** gifenc's quantiser takes seconds on a noisy frame unless it sees a bounded sample. */
const SAMPLE_PIXELS = 8192;

export interface GifOptions extends EncodeOptions {
  /** From 1 to 100. */
  quality?: number;
}

function sampleOf(data: Uint8ClampedArray): Uint8Array {
  const pixels = new Uint32Array(data.buffer);
  const stride = Math.ceil(pixels.length / SAMPLE_PIXELS) | 1;
  return new Uint8Array(pixels.filter((_, index) => index % stride === 0).buffer);
}

export async function encodeGif(frames: Frames, options: GifOptions = {}): Promise<Uint8Array<ArrayBuffer>> {
  const { plays = 0, quality = 100, signal, onProgress } = options;
  checkInteger('plays', plays, 0, MAX_PLAYS);
  checkInteger('quality', quality, 1, 100);
  const repeat = plays === 1 ? -1 : Math.max(0, plays - 1);
  const gif = GIFEncoder();
  let count = 0;
  for await (const frame of checkedFrames(frames, { maxSide: MAX_SIDE, grid: GIF_DELAYS, signal })) {
    const palette = quantize(sampleOf(frame.data), Math.ceil(2 + 2.54 * quality));
    const indices = applyPalette(frame.data, palette);
    for (const delay of splitDelay(frame.delay, GIF_DELAYS)) {
      gif.writeFrame(indices, frame.width, frame.height, { palette, delay, repeat });
    }
    onProgress?.({ frames: ++count, bytes: gif.bytesView().length });
  }
  gif.finish();
  return gif.bytes();
}
