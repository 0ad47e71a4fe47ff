import type { Rectangle } from '../../animation/file-info.ts';
import type { Pixels } from '../../animation/frame.ts';
import { wordsOf } from '../binary/bytes.ts';

/** With fewer unchanged pixels than this, making them transparent only adds noise. */
const LEAST_UNCHANGED_SHARE = 0.1;
/** In a noisy picture, shorter runs of unchanged pixels are chance, and pack better as they are. */
const LONG_RUN = 4;

/** A frame must have a pixel even if nothing changes. */
export const ONE_PIXEL: Rectangle = { left: 0, top: 0, width: 1, height: 1 };

export const wholeOf = ({ width, height }: Pixels): Rectangle => ({ left: 0, top: 0, width, height });

export function isOpaque({ data }: Pixels): boolean {
  for (let at = 3; at < data.length; at += 4) if (data[at] !== 255) return false;
  return true;
}

/** The smallest rectangle around the pixels that differ, if any do. */
export function changedArea(before: Pixels, after: Pixels): Rectangle | undefined {
  const { width, height } = after;
  const old = wordsOf(before.data);
  const now = wordsOf(after.data);
  let [left, right, top, bottom] = [width, -1, -1, -1];
  for (let y = 0, row = 0; y < height; y++, row += width) {
    let first = 0;
    while (first < width && old[row + first] === now[row + first]) first++;
    if (first === width) continue;
    let last = width - 1;
    while (last > right && old[row + last] === now[row + last]) last--;
    [left, right, top, bottom] = [Math.min(left, first), last, top < 0 ? y : top, y];
  }
  return top < 0 ? undefined : { left, top, width: right - left + 1, height: bottom - top + 1 };
}

export function crop(pixels: Pixels, { left, top, width, height }: Rectangle): Pixels {
  const data = new Uint8ClampedArray(width * height * 4);
  for (let y = 0; y < height; y++) {
    const start = ((top + y) * pixels.width + left) * 4;
    data.set(pixels.data.subarray(start, start + width * 4), y * width * 4);
  }
  return { data, width, height };
}

export function paste(target: Pixels, { left, top, width, height }: Rectangle, { data }: Pixels): void {
  for (let y = 0; y < height; y++) {
    target.data.set(data.subarray(y * width * 4, (y + 1) * width * 4), ((top + y) * target.width + left) * 4);
  }
}

function withoutUnchanged(
  before: Pixels,
  after: Pixels,
  transparent: number,
  leastRun: number,
): { changes: Pixels; cleared: number } {
  const old = wordsOf(before.data);
  const changes = { ...after, data: after.data.slice() };
  const words = wordsOf(changes.data);
  let cleared = 0;
  for (let at = 0; at < words.length; at++) {
    const start = at;
    let opaque = true;
    for (; at < words.length && words[at] === old[at]; at++) opaque &&= words[at] >>> 24 === 255;
    // Translucent pixels that were left in would be drawn twice.
    if (at - start >= leastRun || !opaque) {
      words.fill(transparent, start, at);
      cleared += at - start;
    }
    if (at < words.length && words[at] >>> 24 !== 255) return { changes, cleared: 0 };
  }
  return { changes, cleared };
}

/**
 * Versions of `after` in which pixels that are as in `before` are `transparent`, to be blended over it. None where
 * blending would not give `after` exactly, or where too few pixels stay for it to pay.
 */
export function blendingVersions(before: Pixels, after: Pixels, transparent: number): Pixels[] {
  const [all, longRuns] = [1, LONG_RUN].map((leastRun) => withoutUnchanged(before, after, transparent, leastRun));
  const versions = longRuns.cleared < all.cleared ? [all, longRuns] : [all];
  return versions
    .filter(({ cleared }) => cleared > after.width * after.height * LEAST_UNCHANGED_SHARE)
    .map(({ changes }) => changes);
}
