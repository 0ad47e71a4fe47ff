// What a lossy frame must send: the blocks that have moved far enough from what was last sent.
import type { Rectangle } from '../../animation/file-info.ts';
import type { Pixels } from '../../animation/frame.ts';
import { wordsOf } from '../bytes.ts';

/** The side of the squares that are sent or left out whole. The codec's colour blocks are this large. */
const BLOCK = 8;
/** Noise cancels out in a block's mean. A fade or a pale mark does not, so the mean may drift much less than a pixel. */
const MEAN_SHARE = 0.4;

/** How far a sample may drift before it is sent again: about what the codec itself loses at that quality. */
const toleranceAt = (quality: number): number => 1 + 40 * (1 - Math.sqrt(quality / 100));

function blockDiffers(sent: Pixels, next: Pixels, left: number, top: number, tolerance: number): boolean {
  const before = sent.data;
  const after = next.data;
  const width = Math.min(BLOCK, next.width - left);
  const height = Math.min(BLOCK, next.height - top);
  let redSum = 0;
  let greenSum = 0;
  let blueSum = 0;
  for (let y = top; y < top + height; y++) {
    const start = (y * next.width + left) * 4;
    for (let at = start; at < start + width * 4; at += 4) {
      if (before[at + 3] !== after[at + 3]) return true;
      if (after[at + 3] === 0) continue;
      const red = after[at] - before[at];
      const green = after[at + 1] - before[at + 1];
      const blue = after[at + 2] - before[at + 2];
      if (Math.max(Math.abs(red), Math.abs(green), Math.abs(blue)) > tolerance) return true;
      redSum += red;
      greenSum += green;
      blueSum += blue;
    }
  }
  return Math.max(Math.abs(redSum), Math.abs(greenSum), Math.abs(blueSum)) > tolerance * MEAN_SHARE * width * height;
}

/** `next`, with the blocks that need not be sent taken from `sent`. */
export function settled(sent: Pixels, next: Pixels, quality: number): Pixels {
  const { width, height } = next;
  const tolerance = toleranceAt(quality);
  const data = sent.data.slice();
  for (let top = 0; top < height; top += BLOCK) {
    for (let left = 0; left < width; left += BLOCK) {
      if (!blockDiffers(sent, next, left, top, tolerance)) continue;
      for (let y = top; y < Math.min(height, top + BLOCK); y++) {
        const start = (y * width + left) * 4;
        data.set(next.data.subarray(start, start + Math.min(BLOCK, width - left) * 4), start);
      }
    }
  }
  return { data, width, height };
}

/**
 * `after`, with its unchanged blocks transparent, to be blended over `before`. Both are of `area`. Undefined where
 * blending would be wrong or nothing stays.
 */
export function changedBlocks(before: Pixels, after: Pixels, area: Rectangle): Pixels | undefined {
  const { width, height } = after;
  const old = wordsOf(before.data);
  const data = after.data.slice();
  const words = wordsOf(data);
  let staying = 0;
  for (let top = -(area.top % BLOCK); top < height; top += BLOCK) {
    for (let left = -(area.left % BLOCK); left < width; left += BLOCK) {
      const everyPixel = (test: (at: number) => unknown): boolean => {
        for (let y = Math.max(0, top); y < Math.min(height, top + BLOCK); y++) {
          for (let x = Math.max(0, left); x < Math.min(width, left + BLOCK); x++)
            if (!test(y * width + x)) return false;
        }
        return true;
      };
      if (everyPixel((at) => words[at] === old[at])) {
        staying++;
        everyPixel((at) => data.fill(0, at * 4 + 3, at * 4 + 4));
      } else if (!everyPixel((at) => words[at] >>> 24 === 255)) {
        return undefined;
      }
    }
  }
  return staying > 0 ? { data, width, height } : undefined;
}
