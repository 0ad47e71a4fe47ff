// Decides, for each pixel, which colour it should get and how much an error there matters.
import {
  allocateTileMap,
  bottom,
  emptyRectangle,
  growAroundLanes,
  left,
  offsetOf,
  PINNED,
  right,
  seen,
  stride,
  TILE,
  target,
  tilesAcross,
  top,
  weights,
} from './canvas';
import {
  blueOf,
  clamped,
  doubtOf,
  errorBetween,
  greenOf,
  isTransparent,
  redOf,
  scaled,
  squares,
  sumOfLanes,
  toPixels,
} from './colour';
import { attention, changesOf, emphasisOf } from './pictures';
import { solidShare } from './regions';
import { level, solid } from './solid';

/** How fast visibility falls with each level of contrast to a pixel's neighbours. */
const MASKING: f32 = 0.25;
/** The share of a pixel's visibility that comes from its whole tile. */
const TILE_MASKING_SHARE: f32 = 0.3;
const LEAST_VISIBILITY: f32 = 0.08;
/** Below this level, errors count for more, and twice in black: a stale patch shows most in the dark. */
const DARK: f32 = 64;
/** Text is all contrast, yet every error in it shows. */
const CRISP_VISIBILITY: f32 = 1.4;
/** A tile is fully crisp with this share of flat pixels around it, and this many levels of contrast in it. */
const CRISP_FLAT_SHARE: f32 = 0.4;
const CRISP_CONTRAST: f32 = 40;
/** A frame looks wholly drawn when this share of it is solid. */
const DRAWN_SOLID_SHARE: f32 = 0.15;
/** Extra weight for a drawn tile that stays still as far as can be seen: it usually stays far longer. */
const STILL_BONUS: f32 = 2.5;
/** The weighted error at which a coming colour no longer counts as the same one. */
const STAYING_COST: f32 = 2;
/** How far a target moves towards the mean of its coming colours. */
const FORESIGHT: f32 = 0.85;
/** Weighted errors: of one pixel, and of a tile's pixels beyond that. */
const PIXEL_WORTH_PAINTING: f32 = 2;
const TILE_WORTH_PAINTING: f32 = 8;

const MAX_FUTURE = 16;
const FUTURE_PICTURES = memory.data(MAX_FUTURE * 4);
const FUTURE_SPANS = memory.data(MAX_FUTURE * 4);
/** For each row of a tile, a bit for each pixel that is worth repainting. */
const WANTING = memory.data(TILE * 2);

let futureCount = 0;
/** From 0 for a frame that looks filmed to 1 for one that looks drawn. */
let drawn: f32 = 0;
let foresight: f32 = 0;
let ownSpan: f32 = 1;
/** The weight of a pixel in a smooth area that is shown for one frame. */
export let baseWeight: f32 = 1;
/** For each tile, whether it is worth repainting. */
export let wanted: usize = 0;

/** Of the tiles last weighed, the share that look drawn rather than filmed. */
export let screenShare: f32 = 0;

export function setUpWeights(): void {
  wanted = allocateTileMap();
}

/**
 * A span is how much a picture's time on screen counts: 1 for one ordinary frame now, less the later it comes.
 * With `keepsColours`, every target is a colour of the picture itself.
 */
export function beginFrame(tolerance: f32, span: f32, keepsColours: bool): void {
  foresight = keepsColours ? 0 : FORESIGHT;
  baseWeight = 1 / tolerance;
  ownSpan = span;
  futureCount = 0;
}

export function addFuture(picture: usize, span: f32): void {
  store<usize>(FUTURE_PICTURES + (futureCount << 2), picture);
  store<f32>(FUTURE_SPANS + (futureCount << 2), span);
  futureCount++;
}

/** Roughly the luma of the difference, times 8. */
function contrast(a: v128, b: v128): v128 {
  const bytes = v128.or(i8x16.sub_sat_u(a, b), i8x16.sub_sat_u(b, a));
  const redAndBlue = i32x4.dot_i16x8_s(v128.and(bytes, i32x4.splat(0x00ff00ff)), i32x4.splat(0x00010002));
  return i32x4.add(redAndBlue, i32x4.dot_i16x8_s(i16x8.shr_u(bytes, 8), i32x4.splat(5)));
}

/** Errors are harder to see where the picture is busy. */
function visibility(at: usize): v128 {
  const row = stride << 2;
  const pixels = v128.load(at);
  const l = inline.always(contrast(pixels, v128.load(at - 4)));
  const r = inline.always(contrast(pixels, v128.load(at + 4)));
  const u = inline.always(contrast(pixels, v128.load(at - row)));
  const d = inline.always(contrast(pixels, v128.load(at + row)));
  const gradient = f32x4.convert_i32x4_s(i32x4.add(i32x4.add(l, r), i32x4.add(u, d)));
  const masking = f32x4.add(f32x4.splat(1), scaled(gradient, MASKING / 32));
  return f32x4.div(f32x4.splat(1), f32x4.mul(masking, masking));
}

const VISIBILITY = memory.data(TILE * TILE * 4, 16);

/** Fills VISIBILITY, and returns its mean. */
function measureVisibility(picture: usize, corner: usize): f32 {
  let sum = f32x4.splat(0);
  for (let group = 0; group < 2 * TILE; group++) {
    const values = inline.always(visibility(picture + corner + offsetOf((group & 1) << 2, group >> 1)));
    v128.store(VISIBILITY + (group << 4), values);
    sum = f32x4.add(sum, values);
  }
  return sumOfLanes(sum) / ((TILE * TILE) as f32);
}

/** From 0 for a camera's picture to 1 for text and lines drawn on a flat ground. */
function crispness(picture: usize, x: i32, y: i32): f32 {
  let flat = i8x16.splat(0);
  for (let row = -4; row < TILE + 4; row++) {
    flat = i8x16.sub(flat, v128.load(level + (y + row) * stride + x - 4));
  }
  const share =
    sumOfLanes(f32x4.convert_i32x4_s(i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(flat)))) / 256;
  let low = i8x16.splat(-1);
  let high = i8x16.splat(0);
  for (let group = 0; group < 2 * TILE; group++) {
    const pixels = v128.load(picture + offsetOf(x + ((group & 1) << 2), y + (group >> 1)));
    low = i8x16.min_u(low, pixels);
    high = i8x16.max_u(high, pixels);
  }
  const range = sumOfLanes(f32x4.convert_i32x4_s(inline.always(contrast(low, high)))) / 32;
  return min<f32>(1, share / CRISP_FLAT_SHARE) * min<f32>(1, max<f32>(0, range - 8) / CRISP_CONTRAST);
}

/** How many of the coming pictures leave this tile as it is. */
function stillPictures(tile: i32): i32 {
  let count = 0;
  while (count < futureCount && load<u8>(changesOf(load<usize>(FUTURE_PICTURES + (count << 2))) + tile) === 0) count++;
  return count;
}

/**
 * A colour painted now may stay for several frames. So a pixel aims at the mean of its coming colours for as long as
 * they stay close, which also averages noise away. Stores that target, and returns the span it covers.
 */
function aimAhead(pixels: v128, at: usize, weight: v128, still: i32, stillSpan: f32): v128 {
  const red = redOf(pixels);
  const green = greenOf(pixels);
  const blue = blueOf(pixels);
  const reach = scaled(weight, 1 / STAYING_COST);
  let span = f32x4.splat(stillSpan);
  let staying = f32x4.splat(1);
  let redShift = f32x4.splat(0);
  let greenShift = redShift;
  let blueShift = redShift;
  for (let k = still; k < futureCount; k++) {
    const later = v128.load(load<usize>(FUTURE_PICTURES + (k << 2)) + at);
    const r = f32x4.sub(redOf(later), red);
    const g = f32x4.sub(greenOf(later), green);
    const b = f32x4.sub(blueOf(later), blue);
    const closeness = f32x4.sub(
      f32x4.splat(1),
      f32x4.mul(squares(scaled(r, 0.6), scaled(g, 0.7), scaled(b, 0.35)), reach),
    );
    staying = v128.andnot(f32x4.pmin(staying, f32x4.pmax(closeness, f32x4.splat(0))), isTransparent(later));
    if (!v128.any_true(staying)) break;
    const share = f32x4.mul(staying, v128.load32_splat(FUTURE_SPANS + (k << 2)));
    span = f32x4.add(span, share);
    redShift = f32x4.add(redShift, f32x4.mul(r, share));
    greenShift = f32x4.add(greenShift, f32x4.mul(g, share));
    blueShift = f32x4.add(blueShift, f32x4.mul(b, share));
  }
  const inverse = f32x4.div(f32x4.splat(foresight), span);
  const mean = inline.always(
    toPixels(
      f32x4.add(red, f32x4.mul(redShift, inverse)),
      f32x4.add(green, f32x4.mul(greenShift, inverse)),
      f32x4.add(blue, f32x4.mul(blueShift, inverse)),
    ),
  );
  v128.store(target + at, mean);
  return span;
}

function pinTile(colours: usize, corner: usize): void {
  for (let group = 0; group < 2 * TILE; group++) {
    const at = corner + offsetOf((group & 1) << 2, group >> 1);
    v128.store(target + at, v128.load(colours + at));
    v128.store(weights + at, f32x4.splat(PINNED));
  }
}

function isSolidTile(corner: usize): bool {
  let marks: i64 = -1;
  for (let row = 0; row < TILE; row++) marks &= load<i64>(solid + (corner >> 2) + row * stride);
  return marks === -1;
}

function weighTile(picture: usize, x: i32, y: i32, tile: i32): void {
  const corner = offsetOf(x, y);
  const meanVisibility = measureVisibility(picture, corner);
  const crisp = drawn > 0 ? crispness(picture, x, y) * drawn : 0;
  screenShare += crisp;
  const still = stillPictures(tile);
  const base = baseWeight * (still === futureCount ? 1 + STILL_BONUS * drawn : 1) * emphasisOf(tile);
  const own = base * (1 - crisp) * (1 - TILE_MASKING_SHARE);
  const shared =
    base * ((1 - crisp) * (TILE_MASKING_SHARE * meanVisibility + LEAST_VISIBILITY) + crisp * CRISP_VISIBILITY);
  let stillSpan = ownSpan;
  for (let k = 0; k < still; k++) stillSpan += load<f32>(FUTURE_SPANS + (k << 2));
  for (let group = 0; group < 2 * TILE; group++) {
    const at = corner + offsetOf((group & 1) << 2, group >> 1);
    const pixels = v128.load(picture + at);
    const marks = i32x4.extend_low_i16x8_s(i16x8.extend_low_i8x16_s(v128.load32_zero(solid + (at >> 2))));
    const pinned = v128.or(marks, isTransparent(pixels));
    let weight = f32x4.add(scaled(v128.load(VISIBILITY + (group << 4)), own), f32x4.splat(shared));
    weight = f32x4.mul(weight, clamped(f32x4.sub(f32x4.splat(2), scaled(greenOf(pixels), 1 / DARK)), 1, 2));
    if (!i32x4.all_true(pinned))
      weight = f32x4.mul(weight, inline.always(aimAhead(pixels, at, weight, still, stillSpan)));
    v128.store(target + at, v128.bitselect(pixels, v128.load(target + at), pinned));
    v128.store(weights + at, v128.bitselect(f32x4.splat(PINNED), weight, pinned));
  }
}

/** What keeping four pixels as they are would cost. */
export function keepCost(at: usize): v128 {
  const aim = v128.load(target + at);
  const shown = v128.load(seen + at);
  if (!v128.any_true(v128.xor(aim, shown))) return f32x4.splat(0);
  const cost = f32x4.mul(f32x4.add(inline.always(errorBetween(aim, shown)), doubtOf(shown)), v128.load(weights + at));
  return v128.bitselect(f32x4.splat(PINNED), cost, v128.andnot(isTransparent(shown), isTransparent(aim)));
}

/** Grows the rectangle around the tile's wrong pixels if together they are worth some codes. */
function claimTile(x: i32, y: i32): bool {
  let gain = f32x4.splat(0);
  for (let group = 0; group < 2 * TILE; group++) {
    const cost = inline.always(keepCost(offsetOf(x + ((group & 1) << 2), y + (group >> 1))));
    const excess = f32x4.sub(cost, f32x4.splat(PIXEL_WORTH_PAINTING));
    store<u8>(WANTING + group, i32x4.bitmask(f32x4.gt(excess, f32x4.splat(0))));
    gain = f32x4.add(gain, clamped(excess, 0, PINNED));
  }
  if (sumOfLanes(gain) <= TILE_WORTH_PAINTING) return false;
  for (let row = 0; row < TILE; row++) {
    growAroundLanes(x, y + row, load<u8>(WANTING + 2 * row) | ((load<u8>(WANTING + 2 * row, 1) as i32) << 4));
  }
  return true;
}

/**
 * Fills `target` and `weights` for the rectangle's tiles, then shrinks the rectangle to the pixels worth repainting.
 * With `exact`, every pixel is pinned to its own colour.
 */
export function weigh(picture: usize, exact: bool): void {
  const fromX = left & -TILE;
  const fromY = top & -TILE;
  const toX = right;
  const toY = bottom;
  let liveTiles: f32 = 0;
  drawn = min<f32>(1, solidShare / DRAWN_SOLID_SHARE);
  screenShare = 0;
  emptyRectangle();
  for (let y = fromY; y < toY; y += TILE) {
    for (let x = fromX; x < toX; x += TILE) {
      const tile = (y >> 3) * tilesAcross + (x >> 3);
      const corner = offsetOf(x, y);
      const live = load<u8>(attention + tile) !== 0;
      if (!live) pinTile(seen, corner);
      else if (exact || isSolidTile(corner)) pinTile(picture, corner);
      else {
        weighTile(picture, x, y, tile);
        liveTiles++;
      }
      store<u8>(wanted + tile, live && claimTile(x, y));
    }
  }
  screenShare = liveTiles > 0 ? screenShare / liveTiles : 1;
}
