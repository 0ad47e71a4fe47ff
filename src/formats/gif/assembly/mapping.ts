// Gives each pixel of the rectangle the index of its nearest palette colour.
import { allocate, bottom, height, left, offsetOf, PINNED, right, target, top, weights, width } from './canvas';
import { OPAQUE } from './colour';
import { coarseness, hashOf } from './histogram';
import { colourAt, nearestToPixel } from './palette';

const CACHE_BITS = 14;
/** Keys of 24 bits, each above the index found for it; one table for rounded keys and one for exact ones. */
let cache: usize = 0;
/** A byte for each pixel of the rectangle, row after row. */
export let nearest: usize = 0;

export function setUpMapping(): void {
  cache = allocate(8 << CACHE_BITS);
  nearest = allocate(width * height);
}

export function forgetNearest(): void {
  // Key 0 hashes to slot 0, so zeros elsewhere match nothing.
  memory.fill(cache, 0, 8 << CACHE_BITS);
  store<i32>(cache, -1);
  store<i32>(cache + (4 << CACHE_BITS), -1);
}

/** Pixels that differ only in the bits outside `mask` share an answer. */
export function cachedNearest(pixel: i32, mask: i32): i32 {
  const key = pixel & mask;
  const slot = cache + ((hashOf(key, CACHE_BITS) + (((mask === ~OPAQUE) as i32) << CACHE_BITS)) << 2);
  const entry = load<i32>(slot);
  if (entry >>> 8 === key) return entry & 255;
  const index = nearestToPixel(pixel);
  store<i32>(slot, (key << 8) | index);
  return index;
}

function mapRow(y: i32, to: usize, roughMask: i32): void {
  const end = offsetOf(right, y);
  for (let at = offsetOf(left, y); at < end; at += 4, to++) {
    const pixel = load<i32>(target + at);
    if (load<f32>(weights + at) !== PINNED) {
      store<u8>(to, inline.always(cachedNearest(pixel, roughMask)));
      continue;
    }
    const index = inline.always(cachedNearest(pixel, ~OPAQUE));
    store<u8>(to, index);
    while (at + 16 < end && i32x4.all_true(i32x4.eq(v128.load(target + at, 4), i32x4.splat(pixel)))) {
      store<i32>(to, index * 0x01010101, 1);
      at += 16;
      to += 4;
    }
  }
}

export function mapToNearest(): void {
  forgetNearest();
  const roughMask = ((255 << min(coarseness, 2)) & 255) * 0x010101;
  for (let y = top; y < bottom; y++) mapRow(y, nearest + (y - top) * (right - left), roughMask);
}

/** Whether every target in the rectangle is a palette colour, or else transparent where that is allowed. */
export function mapsExactly(mustBeOpaque: bool): bool {
  for (let y = top, index = nearest; y < bottom; y++) {
    for (let x = left; x < right; x++, index++) {
      const pixel = load<i32>(target + offsetOf(x, y));
      if (pixel !== colourAt(load<u8>(index)) && (pixel !== 0 || mustBeOpaque)) return false;
    }
  }
  return true;
}
