// The classic ways of putting pixels on a palette, for those who ask for one by name and for whole frames.
import { allocate, bottom, left, offsetOf, PINNED, right, seen, target, top, weights, width } from './canvas';
import { clamped, errorBetween, OPAQUE, scaled, toChannels, toPixel } from './colour';
import { cachedNearest, forgetNearest, nearest } from './mapping';
import { colourAt, colourCount } from './palette';
import { baseWeight } from './weights';

const ORDERED = 1;
const DIFFUSION = 2;
/** Ordered, but only in smooth areas, where bands would show. */
const AUTOMATIC = 3;
/** Levels of error that one pixel may pass on, so that a colour outside the palette's range does not smear. */
const MAX_ERROR: f32 = 96;

/** The share of the greatest weight above which an area counts as smooth. */
const SMOOTH: f32 = 0.7;

/** The error waiting in the next row, a vector for each pixel. */
let errors: usize = 0;

export function setUpDither(): void {
  errors = allocate((width + 2) * 16) + 16;
}

/** The threshold of an 8x8 Bayer matrix, between 0 and 1. */
function bayer(x: i32, y: i32): f32 {
  const z = x ^ y;
  const rank = ((z & 1) << 5) | ((y & 1) << 4) | ((z & 2) << 2) | ((y & 2) << 1) | ((z & 4) >> 1) | ((y & 4) >> 2);
  return ((rank as f32) + 0.5) / 64;
}

function nearestToChannels(channels: v128): i32 {
  return cachedNearest(toPixel(channels), ~OPAQUE);
}

function distance(a: i32, b: i32): f32 {
  return f32x4.extract_lane(errorBetween(i32x4.splat(a), i32x4.splat(b)), 0);
}

/** Mixes the nearest colour with the first other one beyond the pixel, in the proportion that comes closest. */
function orderedIndex(pixel: i32, threshold: f32): i32 {
  const near = cachedNearest(pixel, ~OPAQUE);
  const channels = toChannels(pixel);
  const error = f32x4.sub(channels, toChannels(colourAt(near)));
  for (let reach: f32 = 1; reach <= 16; reach *= 2) {
    const far = nearestToChannels(f32x4.add(channels, scaled(error, reach)));
    if (far === near) continue;
    const gap = distance(colourAt(near), colourAt(far));
    const share = (distance(pixel, colourAt(near)) - distance(pixel, colourAt(far)) + gap) / (2 * gap);
    return threshold < share ? far : near;
  }
  return near;
}

function ditherRow(method: i32, y: i32, indices: usize): void {
  const none = f32x4.splat(0);
  let ahead = none;
  let diagonal = none;
  for (let x = left; x < right; x++, indices++) {
    const at = offsetOf(x, y);
    const below = errors + (x << 4);
    const pixel = load<i32>(target + at);
    const before = load<i32>(seen + at);
    const weight = load<f32>(weights + at);
    let error = none;
    let index = cachedNearest(pixel, ~OPAQUE);
    if (weight !== PINNED) {
      // A pattern that moves costs bytes and flickers, so a pixel that is good enough stays.
      if (before !== 0 && (distance(pixel, before) - distance(pixel, colourAt(index))) * weight < 1) {
        store<i32>(target + at, before);
      } else {
        if (method === ORDERED || (method === AUTOMATIC && weight > baseWeight * SMOOTH))
          index = orderedIndex(pixel, bayer(x, y));
        if (method === DIFFUSION) {
          const aim = clamped(f32x4.add(toChannels(pixel), f32x4.add(ahead, v128.load(below))), 0, 255);
          index = nearestToChannels(aim);
          error = clamped(f32x4.sub(aim, toChannels(colourAt(index))), -MAX_ERROR, MAX_ERROR);
        }
        store<i32>(target + at, colourAt(index));
      }
    }
    store<u8>(indices, index);
    // Floyd and Steinberg's shares.
    ahead = scaled(error, 7.0 / 16);
    v128.store(below - 16, f32x4.add(v128.load(below - 16), scaled(error, 3.0 / 16)));
    v128.store(below, f32x4.add(diagonal, scaled(error, 5.0 / 16)));
    diagonal = scaled(error, 1.0 / 16);
  }
}

/** Replaces the rectangle's targets with palette colours, and fills `nearest` with their indices. */
export function dither(method: i32): void {
  forgetNearest();
  memory.fill(errors - 16, 0, (width + 2) * 16);
  for (let y = top; y < bottom; y++) ditherRow(method, y, nearest + (y - top) * (right - left));
}

/** Gives transparent pixels the index after the last colour. */
export function markTransparent(): void {
  for (let y = top, index = nearest; y < bottom; y++) {
    for (let x = left; x < right; x++, index++)
      if (load<i32>(target + offsetOf(x, y)) === 0) store<u8>(index, colourCount);
  }
}
