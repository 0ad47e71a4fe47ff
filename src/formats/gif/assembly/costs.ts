// Prepares, a row at a time and just ahead of the search, what each choice would cost at each pixel. A row's targets
// lean against the error left in the rows above, so that errors cancel over an area and do not form bands.
import { allocate, left, offsetOf, PINNED, right, seen, target, tilesAcross, top, weights, width } from './canvas';
import {
  blueness,
  blueOf,
  clamped,
  convertChannels,
  doubtOf,
  errorBetween,
  errorTo,
  greenOf,
  isTransparent,
  luma,
  redness,
  redOf,
  scaled,
} from './colour';
import { nearest } from './mapping';
import { coloursAt } from './palette';
import { attention, JUST_CHANGED } from './pictures';
import { baseWeight } from './weights';

/** The search counts in whole units. Covering one more pixel with a code is worth this many. */
export const UNIT: f32 = 64;
/** The cost of a choice that is not allowed. */
export const BANNED: f32 = 60000;

/** When a pixel may be left as it is. */
export const KEEP_FREELY = 0;
/** Only where the palette has nothing as good: suits text that scrolls. */
export const KEEP_RARELY = 1;
export const KEEP_NEVER = 2;
/** Wherever that is as good as painting. */
export const KEEP_ALWAYS = 3;

/** The share of the drift that passes from one row to the next, and the most levels that one row adds. */
const DRIFT_KEPT: f32 = 0.5;
const MAX_DRIFT_STEP: f32 = 16;
/** Full error diffusion would double the file. This much breaks up the edge of a band, and costs next to nothing. */
const GENTLE_LEAN: f32 = 0.13;
const FRESH_SHARE: f32 = 0.4;
/** Drift beyond this many times the tolerated error, or this many levels, would show as a band, and is fought hard. */
const GLARE: f32 = 1.4;
const LEAST_GLARE: f32 = 5;
const STRONG_LEAN: f32 = 0.6;

/** Pixels that the window holds: the widest row three times over, and the longest string. */
const WINDOW = 262144;
/** Offsets of the window's planes, skewed so that they do not share cache sets. */
const PLANE = WINDOW * 4 + 320;
export const AIM_LUMA = 0;
export const AIM_BLUENESS = PLANE;
export const AIM_REDNESS = 2 * PLANE;
export const WEIGHT = 3 * PLANE;
/** The cost of the best choice, which the search takes off every other. */
export const FLOOR = 4 * PLANE;
export const KEEP_COST = 5 * PLANE;
/** What the viewer will see: a guess at first, and the truth once the pixel is coded. */
export const SHOWN = 6 * PLANE;
export const SEEN = 7 * PLANE;

let window: usize = 0;
/** The address in the window's first plane that pixel 0 of the rectangle has, or would have. */
export let origin: usize = 0;
/** Pixels of the rectangle that are prepared. */
export let prepared = 0;
let nextRow = 0;
let keepRule = KEEP_FREELY;
let leansAtAll = false;
let glare: f32 = 0;
/** For red, green and blue, a row of smoothed errors. Two sets take turns. */
let drift: usize = 0;
let nextDrift: usize = 0;
let driftBytes = 0;

export function setUpCosts(): void {
  window = allocate(8 * PLANE);
  driftBytes = (width + 16) * 4;
  drift = allocate(3 * driftBytes + 64) + 32;
  nextDrift = allocate(3 * driftBytes + 64) + 32;
}

export function beginCosts(rule: i32, leans: bool): void {
  origin = window;
  prepared = 0;
  nextRow = top;
  keepRule = rule;
  leansAtAll = leans;
  glare = max(LEAST_GLARE, GLARE / sqrt(baseWeight));
  memory.fill(drift, 0, 3 * driftBytes);
  memory.fill(nextDrift, 0, 3 * driftBytes);
}

/** Moves the part of the window that is still needed to its start, often enough to stay in the cache. */
export function slideWindow(position: i32): void {
  const from = origin + (max(0, position - (right - left)) << 2);
  if (from - window < 32768) return;
  const bytes = origin + (prepared << 2) - from;
  for (let plane = 0; plane < 8 * PLANE; plane += PLANE) memory.copy(window + plane, from + plane, bytes);
  origin -= from - window;
}

/** Blurs a channel's drift sideways, adds the row above's error to it, and returns how far to lean. */
function lean(at: i32, error: v128, free: v128): v128 {
  const sides = f32x4.add(v128.load(drift + at - 4), v128.load(drift + at + 4));
  const blurred = scaled(f32x4.add(scaled(sides, 0.25), scaled(v128.load(drift + at), 0.5)), DRIFT_KEPT);
  const fresh = clamped(error, -MAX_DRIFT_STEP, MAX_DRIFT_STEP);
  v128.store(nextDrift + at, v128.and(f32x4.add(blurred, fresh), free));
  const gentle = scaled(f32x4.add(blurred, scaled(fresh, FRESH_SHARE)), GENTLE_LEAN);
  const glaring = f32x4.sub(blurred, clamped(blurred, -glare, glare));
  return v128.and(f32x4.add(gentle, scaled(glaring, STRONG_LEAN)), free);
}

/** All ones for those of four pixels whose tile this frame did not change. */
function settledAt(x: i32): v128 {
  const tiles = attention + (nextRow >> 3) * tilesAcross;
  const first = i32x4.splat(load<u8>(tiles + (x >> 3)));
  const second = i32x4.splat(load<u8>(tiles + (x >> 3), 1));
  const inFirst = i32x4.lt_s(i32x4.add(i32x4.splat(x & 7), i32x4(0, 1, 2, 3)), i32x4.splat(8));
  return i32x4.ne(v128.bitselect(first, second, inFirst), i32x4.splat(JUST_CHANGED));
}

/** Prepares the next row. */
export function prepareRow(): void {
  const rowPixels = right - left;
  const leaning = leansAtAll && nextRow > top;
  const none = f32x4.splat(0);
  const banned = f32x4.splat(BANNED);
  for (let x = 0; x < rowPixels; x += 4) {
    const at = offsetOf(left + x, nextRow);
    const to = origin + ((prepared + x) << 2);
    const wanted = v128.load(target + at);
    const before = v128.load(seen + at);
    const closest = inline.always(coloursAt(nearest + prepared + x));
    const pinned = f32x4.eq(v128.load(weights + at), f32x4.splat(PINNED));
    const weight = scaled(v128.load(weights + at), UNIT);
    const aim = v128.bitselect(closest, wanted, pinned);
    let red = redOf(aim);
    let green = greenOf(aim);
    let blue = blueOf(aim);
    if (leaning) {
      const above = v128.load(target + at - offsetOf(0, 1));
      const shown = v128.load(to - (rowPixels << 2), SHOWN);
      const free = v128.not(pinned);
      red = f32x4.add(red, inline.always(lean(x << 2, f32x4.sub(redOf(above), redOf(shown)), free)));
      green = f32x4.add(
        green,
        inline.always(lean(driftBytes + (x << 2), f32x4.sub(greenOf(above), greenOf(shown)), free)),
      );
      blue = f32x4.add(
        blue,
        inline.always(lean(2 * driftBytes + (x << 2), f32x4.sub(blueOf(above), blueOf(shown)), free)),
      );
      red = clamped(red, 0, 255);
      green = clamped(green, 0, 255);
      blue = clamped(blue, 0, 255);
    }
    inline.always(convertChannels(red, green, blue));
    const y = luma;
    const u = blueness;
    const v = redness;
    const paint = f32x4.mul(inline.always(errorTo(closest, y, u, v)), weight);
    let keep = f32x4.mul(f32x4.add(inline.always(errorTo(before, y, u, v)), doubtOf(before)), weight);
    let mustKeep = isTransparent(wanted);
    if (v128.any_true(v128.andnot(pinned, i32x4.eq(before, closest)))) {
      // A pinned pixel that did not change is never repainted with a colour that suits it no better.
      const noBetter = f32x4.le(errorBetween(wanted, before), errorBetween(wanted, closest));
      const spared = v128.and(
        v128.andnot(pinned, i32x4.eq(before, closest)),
        v128.or(v128.and(noBetter, settledAt(left + x)), i32x4.eq(before, wanted)),
      );
      mustKeep = v128.or(mustKeep, v128.andnot(spared, isTransparent(before)));
    }
    let mustPaint = isTransparent(before);
    if (keepRule === KEEP_RARELY) mustPaint = v128.or(mustPaint, f32x4.le(paint, keep));
    else if (keepRule === KEEP_NEVER) mustPaint = i32x4.splat(-1);
    else if (keepRule === KEEP_ALWAYS) mustKeep = v128.or(mustKeep, v128.andnot(f32x4.le(keep, paint), mustPaint));
    keep = v128.bitselect(f32x4.splat(Infinity), keep, mustPaint);
    const floor = f32x4.pmin(paint, keep);
    const keepExcess = v128.andnot(f32x4.pmin(f32x4.sub(keep, floor), banned), mustKeep);
    v128.store(to, y, AIM_LUMA);
    v128.store(to, u, AIM_BLUENESS);
    v128.store(to, v, AIM_REDNESS);
    v128.store(to, weight, WEIGHT);
    v128.store(to, v128.bitselect(f32x4.sub(none, banned), floor, mustKeep), FLOOR);
    v128.store(to, keepExcess, KEEP_COST);
    v128.store(to, v128.bitselect(before, closest, f32x4.lt(keepExcess, f32x4.splat(UNIT))), SHOWN);
    v128.store(to, before, SEEN);
  }
  const spent = drift;
  drift = nextDrift;
  nextDrift = spent;
  prepared += rowPixels;
  nextRow++;
}
