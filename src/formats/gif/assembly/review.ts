// Checks a coded frame for tiles whose mean colour is off: a ghost of an earlier frame, or something small and bright
// that the palette passed over. The search weighs pixels one at a time, so it can see neither.
import {
  allocate,
  bottom,
  height,
  left,
  offsetOf,
  right,
  seen,
  TILE,
  tilesAcross,
  tilesDown,
  top,
  width,
} from './canvas';
import { bestSymbols } from './lzw';
import { colourAt, colourCount } from './palette';
import { attention, emphases } from './pictures';

/** A tile stands out when it is this many times further off than the frame's root mean square. */
const OUTLIER: f32 = 4;
/** While the palette has room, the limit stays within this many times the least. */
const MOST_LIMIT: f32 = 2;
/** In a full palette, a colour for one tile is taken from another, so there is no such ceiling. */
const FULL_PALETTE_OUTLIER: f32 = 4.5;
/** The mean is taken over at least this share of the canvas, so that a small change is judged strictly. */
const LEAST_COUNTED_SHARE: f32 = 0.5;
/** Tiles past this share of the limit get emphasis too, or the next pass would push them over it. */
const NEAR_LIMIT: f32 = 0.75;
const EMPHASIS_GROWTH: f32 = 1.5;

/** f32 for each tile: the largest shift of its mean in any channel, in levels of 255. */
let shifts: usize = 0;
const TILE_PIXELS = memory.data(TILE * TILE * 4, 16);

export function setUpReview(): void {
  shifts = allocate(tilesAcross * tilesDown * 4);
}

/** Fills TILE_PIXELS with what the viewer would see once the best attempt is painted. */
function previewTile(x: i32, y: i32): void {
  const from = max(x, left);
  const to = min(x + TILE, right);
  for (let row = 0; row < TILE; row++) {
    const pixels = TILE_PIXELS + row * TILE * 4;
    v128.store(pixels, v128.load(seen + offsetOf(x, y + row)));
    v128.store(pixels, v128.load(seen + offsetOf(x, y + row), 16), 16);
    if (y + row < top || y + row >= bottom) continue;
    const symbols = bestSymbols + (y + row - top) * (right - left) - left;
    for (let column = from; column < to; column++) {
      const symbol = load<u8>(symbols + column) as i32;
      const at = pixels + ((column - x) << 2);
      store<i32>(at, select(load<i32>(at), colourAt(symbol), symbol === colourCount));
    }
  }
}

function shiftOf(source: usize): f32 {
  let sum = i16x8.splat(0);
  for (let group = 0; group < 2 * TILE; group++) {
    const a = v128.load(source + offsetOf((group & 1) << 2, group >> 1));
    const b = v128.load(TILE_PIXELS + (group << 4));
    sum = i16x8.add(sum, i16x8.sub(i16x8.extend_low_i8x16_u(a), i16x8.extend_low_i8x16_u(b)));
    sum = i16x8.add(sum, i16x8.sub(i16x8.extend_high_i8x16_u(a), i16x8.extend_high_i8x16_u(b)));
  }
  sum = i16x8.abs(i16x8.add(sum, v128.shuffle<i32>(sum, sum, 2, 3, 0, 1)));
  const most = max(max(i16x8.extract_lane_s(sum, 0), i16x8.extract_lane_s(sum, 1)), i16x8.extract_lane_s(sum, 2));
  return (most as f32) / ((TILE * TILE) as f32);
}

/**
 * Gives more emphasis to tiles that are near or past the limit, and returns the worst shift as a share of it. The
 * limit is `leastLimit`, or more in a frame so rich in colour that most tiles are somewhat off.
 */
export function review(picture: usize, leastLimit: f32, paletteIsFull: bool): f32 {
  let worst: f32 = 0;
  let sumOfSquares: f32 = 0;
  let count: f32 = 0;
  for (let y = 0, tile = 0; y < height; y += TILE) {
    for (let x = 0; x < width; x += TILE, tile++) {
      let shift: f32 = 0;
      if (load<u8>(attention + tile) !== 0) {
        previewTile(x, y);
        shift = shiftOf(picture + offsetOf(x, y));
        worst = max(worst, shift);
        sumOfSquares += shift * shift;
        count++;
      }
      store<f32>(shifts + (tile << 2), shift);
    }
  }
  const typical = sqrt(sumOfSquares / max(count, ((tilesAcross * tilesDown) as f32) * LEAST_COUNTED_SHARE));
  const outlier = paletteIsFull ? FULL_PALETTE_OUTLIER * typical : min(OUTLIER * typical, MOST_LIMIT * leastLimit);
  const limit = max(leastLimit, outlier);
  for (let tile = 0; tile < tilesAcross * tilesDown; tile++) {
    const excess = load<f32>(shifts + (tile << 2)) / (limit * NEAR_LIMIT);
    if (excess <= 1) continue;
    const emphasis = ((load<u8>(emphases + tile) as f32) + 1) * excess * excess * EMPHASIS_GROWTH;
    store<u8>(emphases + tile, min<f32>(255, emphasis) as u8);
  }
  return worst / limit;
}
