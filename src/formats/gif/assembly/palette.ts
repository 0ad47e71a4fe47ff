// The current palette, sorted by luma so that a search for the nearest colour can stop early.
import { blueness, convert, leastOfLanes, luma, redness, squares } from './colour';

export const MAX_COLOURS = 256;
/** A coordinate that no colour comes near. */
export const FAR: f32 = 1e9;

/** Opaque pixels. */
export const COLOURS = memory.data((MAX_COLOURS + 4) * 4, 16);
export const LUMAS = memory.data((MAX_COLOURS + 4) * 4, 16);
export const BLUENESSES = memory.data((MAX_COLOURS + 4) * 4, 16);
export const REDNESSES = memory.data((MAX_COLOURS + 4) * 4, 16);
/** For each whole luma, the offset of the group of four colours at which a search starts. */
const STARTS = memory.data(256 * 4);
const SORT_KEYS = memory.data((MAX_COLOURS + 1) * 8, 8);

export let colourCount = 0;

export function colourAt(index: i32): i32 {
  return load<i32>(COLOURS + (index << 2));
}

/** The colours of the four indices at this address. */
export function coloursAt(indices: usize): v128 {
  return i32x4(
    colourAt(load<u8>(indices)),
    colourAt(load<u8>(indices, 1)),
    colourAt(load<u8>(indices, 2)),
    colourAt(load<u8>(indices, 3)),
  );
}

export function setColour(index: i32, pixel: i32): void {
  store<i32>(COLOURS + (index << 2), pixel);
}

function sortByLuma(count: i32): void {
  for (let i = 0; i < count; i++) {
    convert(i32x4.splat(colourAt(i)));
    const key: u64 = i64x2.extract_lane(i32x4.replace_lane(luma, 0, colourAt(i)), 0);
    let at = SORT_KEYS + (i << 3);
    for (; at > SORT_KEYS && load<u64>(at - 8) > key; at -= 8) store<u64>(at, load<u64>(at - 8));
    store<u64>(at, key);
  }
  colourCount = 0;
  for (let i = 0; i < count; i++) {
    const pixel = load<i32>(SORT_KEYS + (i << 3));
    if (colourCount === 0 || pixel !== colourAt(colourCount - 1)) setColour(colourCount++, pixel);
  }
}

/** Makes the first `count` entries of COLOURS the palette. Their order changes, and repeats are dropped. */
export function adoptColours(count: i32): void {
  sortByLuma(count);
  for (let at = 0; at < colourCount << 2; at += 16) {
    convert(v128.load(COLOURS + at));
    v128.store(LUMAS + at, luma);
    v128.store(BLUENESSES + at, blueness);
    v128.store(REDNESSES + at, redness);
  }
  v128.store(LUMAS + (colourCount << 2), f32x4.splat(FAR));
  for (let y = 0, index = 0; y < 256; y++) {
    while (index + 1 < colourCount && load<f32>(LUMAS + (index << 2)) < (y as f32)) index++;
    store<i32>(STARTS + (y << 2), (index & ~3) << 2);
  }
}

/** Distances to the four colours at this offset, with each one's index in the low byte. Floats order as integers. */
export function rankedDistances(at: i32, y: v128, u: v128, v: v128): v128 {
  const distances = squares(
    f32x4.sub(v128.load(LUMAS + at), y),
    f32x4.sub(v128.load(BLUENESSES + at), u),
    f32x4.sub(v128.load(REDNESSES + at), v),
  );
  return v128.or(v128.andnot(distances, i32x4.splat(255)), i32x4.add(i32x4.splat(at >> 2), i32x4(0, 1, 2, 3)));
}

export function nearestTo(y: f32, u: f32, v: f32): i32 {
  const ys = f32x4.splat(y);
  const us = f32x4.splat(u);
  const vs = f32x4.splat(v);
  const start = load<i32>(STARTS + (min(255, y as i32) << 2));
  let best = inline.always(rankedDistances(start, ys, us, vs));
  for (let at = start + 16; at < colourCount << 2; at += 16) {
    const gap = max<f32>(0, load<f32>(LUMAS + at) - y);
    if (reinterpret<i32>(gap * gap) > leastOfLanes(best)) break;
    best = i32x4.min_s(best, inline.always(rankedDistances(at, ys, us, vs)));
  }
  for (let at = start - 16; at >= 0; at -= 16) {
    const gap = y - load<f32>(LUMAS + at, 12);
    if (reinterpret<i32>(gap * gap) > leastOfLanes(best)) break;
    best = i32x4.min_s(best, inline.always(rankedDistances(at, ys, us, vs)));
  }
  return leastOfLanes(best) & 255;
}

export function nearestToPixel(pixel: i32): i32 {
  inline.always(convert(i32x4.splat(pixel)));
  return nearestTo(f32x4.extract_lane(luma, 0), f32x4.extract_lane(blueness, 0), f32x4.extract_lane(redness, 0));
}
