// Colour arithmetic on four pixels at a time. Errors are squared distances in luma and two chroma axes.

const RED_SHARE: f32 = 0.299;
const GREEN_SHARE: f32 = 0.587;
const BLUE_SHARE: f32 = 0.114;
/** The eye is less sharp for hue than for brightness. */
const BLUENESS_SCALE: f32 = 0.33;
const REDNESS_SCALE: f32 = 0.6;
export const OPAQUE = 0xff000000;
/** The bit of alpha that a pixel on the viewer's screen lacks if its colour is only roughly known. */
export const CERTAIN = 0x01000000;

/** The result of the last conversion. */
export let luma = f32x4.splat(0);
export let blueness = f32x4.splat(0);
export let redness = f32x4.splat(0);

export function scaled(values: v128, factor: f32): v128 {
  return f32x4.mul(values, f32x4.splat(factor));
}

export function clamped(values: v128, low: f32, high: f32): v128 {
  return f32x4.pmin(f32x4.pmax(values, f32x4.splat(low)), f32x4.splat(high));
}

export function squares(a: v128, b: v128, c: v128): v128 {
  return f32x4.add(f32x4.add(f32x4.mul(a, a), f32x4.mul(b, b)), f32x4.mul(c, c));
}

export function sumOfLanes(values: v128): f32 {
  const pairs = f32x4.add(values, v128.shuffle<f32>(values, values, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

export function leastOfLanes(values: v128): i32 {
  const pairs = i32x4.min_s(values, v128.shuffle<i32>(values, values, 2, 3, 0, 1));
  return i32x4.extract_lane(i32x4.min_s(pairs, v128.shuffle<i32>(pairs, pairs, 1, 0, 3, 2)), 0);
}

export function redOf(pixels: v128): v128 {
  return f32x4.convert_i32x4_s(v128.and(pixels, i32x4.splat(255)));
}

export function greenOf(pixels: v128): v128 {
  return f32x4.convert_i32x4_s(v128.and(i32x4.shr_u(pixels, 8), i32x4.splat(255)));
}

export function blueOf(pixels: v128): v128 {
  return f32x4.convert_i32x4_s(v128.and(i32x4.shr_u(pixels, 16), i32x4.splat(255)));
}

export function isTransparent(pixels: v128): v128 {
  return i32x4.eq(pixels, i32x4.splat(0));
}

/** A trace of error for each uncertain pixel: nothing to an ordinary weight, but enough to repaint a pinned one. */
export function doubtOf(shown: v128): v128 {
  return v128.and(i32x4.eq(v128.and(shown, i32x4.splat(OPAQUE)), i32x4.splat(OPAQUE & ~CERTAIN)), f32x4.splat(0.01));
}

/** Adding 2^23 leaves the rounded value in a float's low bits, which is quicker than WebAssembly's conversion. */
function toByte(values: v128): v128 {
  return v128.and(f32x4.add(values, f32x4.splat(8388608)), i32x4.splat(255));
}

/** Channels must be from 0 to 255. */
export function toPixels(red: v128, green: v128, blue: v128): v128 {
  const low = v128.or(toByte(red), i32x4.shl(toByte(green), 8));
  return v128.or(v128.or(low, i32x4.shl(toByte(blue), 16)), i32x4.splat(OPAQUE));
}

/** One pixel as the floats red, green, blue and 1. */
export function toChannels(pixel: i32): v128 {
  const bytes = i32x4.splat((pixel & ~OPAQUE) | 0x01000000);
  return f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(bytes)));
}

export function toPixel(channels: v128): i32 {
  const words = toByte(clamped(channels, 0, 255));
  const halves = i16x8.narrow_i32x4_u(words, words);
  return i32x4.extract_lane(i8x16.narrow_i16x8_u(halves, halves), 0) | OPAQUE;
}

/** The mean of a sum of weighted channels, whose last lane is the sum of the weights. */
export function meanOf(sum: v128): v128 {
  return f32x4.div(sum, v128.shuffle<f32>(sum, sum, 3, 3, 3, 3));
}

function lumaOf(red: v128, green: v128, blue: v128): v128 {
  return f32x4.add(f32x4.add(scaled(red, RED_SHARE), scaled(green, GREEN_SHARE)), scaled(blue, BLUE_SHARE));
}

export function convertChannels(red: v128, green: v128, blue: v128): void {
  const y = inline.always(lumaOf(red, green, blue));
  luma = y;
  blueness = scaled(f32x4.sub(blue, y), BLUENESS_SCALE);
  redness = scaled(f32x4.sub(red, y), REDNESS_SCALE);
}

export function convert(pixels: v128): void {
  inline.always(convertChannels(redOf(pixels), greenOf(pixels), blueOf(pixels)));
}

/** Squared distances from these pixels to colours that are already converted. */
export function errorTo(pixels: v128, y: v128, u: v128, v: v128): v128 {
  inline.always(convert(pixels));
  return squares(f32x4.sub(luma, y), f32x4.sub(blueness, u), f32x4.sub(redness, v));
}

export function errorBetween(a: v128, b: v128): v128 {
  inline.always(convert(a));
  return inline.always(errorTo(b, luma, blueness, redness));
}
