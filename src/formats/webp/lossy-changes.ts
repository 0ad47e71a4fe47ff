// What a lossy frame must send: the blocks that have moved far enough from what was last sent.
import type { Pixels } from '../../animation/frame.ts';
import { wordsOf } from '../binary/bytes.ts';
import { crop, isOpaque, paste } from '../encoding/areas.ts';

/** The side of the squares that are sent or left out whole. The codec's colour blocks are this large. */
export const BLOCK = 8;
const MOST_CHANGED_SHARE = 0.9;
/** Noise cancels out in a block's mean. A fade or a pale mark does not, so the mean may drift much less than a pixel. */
const MEAN_SHARE = 0.47;

/** How far a sample may drift before it is sent again: about what the codec itself loses at that quality. */
const toleranceAt = (quality: number): number => 1 + 62 * (1 - Math.sqrt(quality / 100));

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

function isSame(before: Pixels, after: Pixels): boolean {
  const old = wordsOf(before.data);
  return wordsOf(after.data).every((pixel, at) => pixel === old[at]);
}

/** As a transparent pixel. */
function meanColour({ data }: Pixels): number {
  const sums = [0, 0, 0, 0];
  for (let at = 0; at < data.length; at++) sums[at & 3] += data[at];
  const [red, green, blue] = sums.map((sum) => Math.round((4 * sum) / data.length));
  return red | (green << 8) | (blue << 16);
}

/** `after`, with its unchanged blocks transparent. Undefined where blending would be wrong, or little stays. */
export function changedBlocks(before: Pixels, after: Pixels): Pixels | undefined {
  const { width, height } = after;
  const columns = Math.ceil(width / BLOCK);
  const areas = Array.from({ length: columns * Math.ceil(height / BLOCK) }, (_, index) => {
    const [left, top] = [(index % columns) * BLOCK, Math.floor(index / columns) * BLOCK];
    return { left, top, width: Math.min(BLOCK, width - left), height: Math.min(BLOCK, height - top) };
  });
  const changed = areas.map((area) => !isSame(crop(before, area), crop(after, area)));
  const blendsExactly = areas.every((area, index) => !changed[index] || isOpaque(crop(after, area)));
  if (!blendsExactly || changed.filter(Boolean).length > areas.length * MOST_CHANGED_SHARE) return undefined;

  const changes = { ...after, data: after.data.slice() };
  let colour = 0;
  for (const [index, area] of areas.entries()) {
    if (changed[index]) continue;
    const block = crop(after, area);
    // The codec smears a block into its neighbours, so beside a changed one it needs its own colour. Elsewhere,
    // going on with the last colour costs least.
    if (index === 0 || [-columns, -1, 1, columns].some((step) => changed[index + step])) colour = meanColour(block);
    wordsOf(block.data).fill(colour);
    paste(changes, area, block);
  }
  return changes;
}
