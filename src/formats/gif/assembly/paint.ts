// Shows the coded rectangle to the viewer, after a last improvement of the palette that costs no bytes.
import { bottom, left, offsetOf, PINNED, right, seen, target, top, weights } from './canvas';
import { meanOf, scaled, toChannels, toPixel } from './colour';
import { bestSymbols } from './lzw';
import { colourAt, colourCount, MAX_COLOURS, setColour } from './palette';

/** For each colour, the weighted sum of its pixels' offsets from it, and the sum of the weights. */
const SUMS = memory.data(MAX_COLOURS * 16, 16);
const PINS = memory.data(MAX_COLOURS);

function sumRow(y: i32, symbols: usize): void {
  for (let at = offsetOf(left, y), end = offsetOf(right, y); at < end; at += 4) {
    const symbol = load<u8>(symbols++) as i32;
    if (symbol === colourCount) continue;
    const weight = load<f32>(weights + at);
    if (weight === PINNED) {
      store<u8>(PINS + symbol, 1);
      continue;
    }
    const sum = SUMS + (symbol << 4);
    const offset = f32x4.sub(
      inline.always(toChannels(load<i32>(target + at))),
      inline.always(toChannels(colourAt(symbol))),
    );
    v128.store(sum, f32x4.add(v128.load(sum), scaled(f32x4.replace_lane(offset, 3, 1), weight)));
  }
}

/** Moves each colour to the mean of the pixels that the search gave it, unless a pinned pixel has it. */
export function refitPalette(): void {
  memory.fill(SUMS, 0, MAX_COLOURS * 16);
  memory.fill(PINS, 0, MAX_COLOURS);
  for (let y = top; y < bottom; y++) sumRow(y, bestSymbols + (y - top) * (right - left));
  for (let index = 0; index < colourCount; index++) {
    const sum = v128.load(SUMS + (index << 4));
    if (load<u8>(PINS + index) !== 0 || f32x4.extract_lane(sum, 3) === 0) continue;
    setColour(index, toPixel(f32x4.add(toChannels(colourAt(index)), meanOf(sum))));
  }
}

function paintRow(y: i32, symbols: usize): i32 {
  let changes = 0;
  for (let at = seen + offsetOf(left, y), end = seen + offsetOf(right, y); at < end; at += 4) {
    const symbol = load<u8>(symbols++) as i32;
    const before = load<i32>(at);
    const after = select(before, colourAt(symbol), symbol === colourCount);
    changes |= before ^ after;
    store<i32>(at, after);
  }
  return changes;
}

/** Returns whether the viewer sees any change. */
export function paint(): bool {
  let changes = 0;
  for (let y = top; y < bottom; y++) changes |= paintRow(y, bestSymbols + (y - top) * (right - left));
  return changes !== 0;
}
