// Takes source frames in, and finds the tiles that have to be looked at.
import {
  allocatePlane,
  allocateTileMap,
  bottom,
  emptyRectangle,
  growAroundLanes,
  growRectangle,
  height,
  left,
  offsetOf,
  planeBytes,
  right,
  seen,
  stride,
  TILE,
  target,
  tilesAcross,
  tilesDown,
  top,
  width,
} from './canvas';
import { CERTAIN, isTransparent, OPAQUE, toChannels, toPixel } from './colour';
import { solid } from './solid';

/** A tile is looked at in the frame that changes it and in the next two, whose palettes may have room to refine it. */
export const JUST_CHANGED = 3;
/** The share of a tile's emphasis that it carries into the next frame, which tends to have the same trouble. */
const EMPHASIS_KEPT: f32 = 0.6;

/** For each tile, the frames left in which to look at it. */
export let attention: usize = 0;
/** For each tile, the trouble that review has found there. */
export let emphases: usize = 0;
let matte = 0;
export let hasTransparency = false;

/** `matteColour` is an opaque pixel, or 0 for none. */
export function setUpPictures(matteColour: i32): void {
  attention = allocateTileMap();
  emphases = allocateTileMap();
  matte = matteColour;
}

/** How many times over a tile's errors count. The palette counts them that many times more again. */
export function emphasisOf(tile: i32): f32 {
  return sqrt<f32>((load<u8>(emphases + tile) as f32) + 1);
}

/** A plane of pixels, and after it a map of the tiles that differ from the picture before. */
export function allocatePicture(): usize {
  const picture = allocatePlane(4);
  store<usize>(headerOf(picture), allocateTileMap());
  return picture;
}

function headerOf(picture: usize): usize {
  return picture - offsetOf(64, 8);
}

export function changesOf(picture: usize): usize {
  return load<usize>(headerOf(picture));
}

/** Where the caller puts a frame's RGBA bytes before `admit`. Nothing in this plane outlives a frame. */
export function inbox(): usize {
  return target;
}

function flatten(pixel: i32): i32 {
  const alpha = pixel >>> 24;
  if (alpha === 255) return pixel;
  if (alpha === 0 || (matte === 0 && alpha < 128)) {
    hasTransparency = true;
    return 0;
  }
  if (matte === 0) return pixel | OPAQUE;
  const ground = toChannels(matte);
  return toPixel(f32x4.add(ground, f32x4.mul(f32x4.sub(toChannels(pixel), ground), f32x4.splat((alpha as f32) / 255))));
}

function admitRow(from: usize, to: usize, previous: usize, changes: usize): void {
  for (let x = 0; x < width; x += TILE) {
    const at = x << 2;
    let a = v128.load(from + at);
    let b = v128.load(from + at, 16);
    if (x + TILE <= width && i32x4.all_true(i32x4.ge_u(v128.and(a, b), i32x4.splat(OPAQUE)))) {
      v128.store(to + at, a);
      v128.store(to + at, b, 16);
    } else {
      for (let i = at, end = min(x + TILE, width) << 2; i < end; i += 4)
        store<i32>(to + i, flatten(load<i32>(from + i)));
      a = v128.load(to + at);
      b = v128.load(to + at, 16);
    }
    const difference = v128.or(v128.xor(a, v128.load(previous + at)), v128.xor(b, v128.load(previous + at, 16)));
    if (v128.any_true(difference)) store<u8>(changes + (x >> 3), 1);
  }
}

/** Moves the inbox into `picture`, with one bit of alpha. Returns whether it differs from `previous`. */
export function admit(picture: usize, previous: usize): bool {
  const changes = changesOf(picture);
  const tiles = tilesAcross * tilesDown;
  memory.fill(changes, 0, tiles);
  hasTransparency = false;
  for (let y = 0; y < height; y++) {
    const row = offsetOf(0, y);
    admitRow(target + ((y * width) << 2), picture + row, previous + row, changes + (y >> 3) * tilesAcross);
  }
  for (let tile = 0; tile < tiles; tile++) if (load<u8>(changes + tile) !== 0) return true;
  return false;
}

/** Sets the rectangle around the pixels that `next` needs transparent. Only a disposal can make them so. */
export function findVanishing(picture: usize, next: usize): void {
  emptyRectangle();
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x += 4) {
      const at = offsetOf(x, y);
      const vanishing = v128.andnot(isTransparent(v128.load(next + at)), isTransparent(v128.load(picture + at)));
      growAroundLanes(x, y, i32x4.bitmask(vanishing));
    }
  }
}

function tileDiffers(a: usize, b: usize): bool {
  let difference = i32x4.splat(0);
  for (let row = 0; row < TILE; row++) {
    const at = offsetOf(0, row);
    difference = v128.or(difference, v128.xor(v128.load(a + at), v128.load(b + at)));
    difference = v128.or(difference, v128.xor(v128.load(a + at, 16), v128.load(b + at, 16)));
  }
  return v128.any_true(difference);
}

/** Brings `attention` up to this picture, and sets the rectangle around the tiles that have any. */
export function findLiveTiles(picture: usize): void {
  const changes = changesOf(picture);
  emptyRectangle();
  for (let y = 0, tile = 0; y < height; y += TILE) {
    for (let x = 0; x < width; x += TILE, tile++) {
      let frames = load<u8>(changes + tile) !== 0 ? JUST_CHANGED : max(0, (load<u8>(attention + tile) as i32) - 1);
      if (frames > 0 && !tileDiffers(picture + offsetOf(x, y), seen + offsetOf(x, y))) frames = 0;
      store<u8>(attention + tile, frames);
      store<u8>(emphases + tile, ((load<u8>(emphases + tile) as f32) * EMPHASIS_KEPT) as u8);
      if (frames > 0) growRectangle(x, y, x + TILE, y + TILE);
    }
  }
}

/** Has the next frame look at every tile, changed or not. */
export function attendToAll(): void {
  memory.fill(attention, (JUST_CHANGED + 1) as u8, tilesAcross * tilesDown);
}

/**
 * Takes `picture` to be on screen, painted by another encoder. Unless that is known to be `exact`, pixels outside
 * solid areas are marked as uncertain. `findSolid` must have seen the whole picture.
 */
export function assumeSeen(picture: usize, exact: bool): void {
  memory.copy(seen, picture, planeBytes());
  if (exact) return;
  for (let at: usize = 0, end = planeBytes(); at < end; at += 4) {
    if (load<u8>(solid + (at >> 2)) === 0) store<i32>(seen + at, load<i32>(seen + at) & ~CERTAIN);
  }
}

/** Clears the rectangle from the viewer's screen, as GIF's "restore to background" does. */
export function dispose(): void {
  for (let y = top; y < bottom; y++) {
    memory.fill(seen + offsetOf(left, y), 0, (right - left) << 2);
    const tiles = attention + (y >> 3) * (stride >> 3);
    memory.fill(tiles + (left >> 3), (JUST_CHANGED + 1) as u8, ((right - 1) >> 3) - (left >> 3) + 1);
  }
}
