// Writes the rectangle as LZW codes, and remembers the symbols that they stand for.
import { allocate, bottom, height, left, right, top, width } from './canvas';
import { beginCosts, KEEP_NEVER, origin, SEEN, SHOWN, slideWindow, UNIT } from './costs';
import {
  clearDictionary,
  closeEntry,
  FIRST_SYMBOLS,
  LAST_SYMBOLS,
  longestRun,
  MAX_CODES,
  openEntry,
  PARENTS,
  plantRoots,
  runCode,
} from './dictionary';
import { colourAt, colourCount } from './palette';
import { bestCode, matchCost, matchLength } from './search';
import { T } from './tune';

/** The latest attempt and the best one so far: a symbol for each pixel of the rectangle, and the codes. */
let symbols: usize = 0;
let codes: usize = 0;
export let bestSymbols: usize = 0;
export let bestCodes: usize = 0;

/** Bits in a palette index. */
export let symbolBits = 0;
/** The latest attempt's error beyond the least possible, where 1 is the worth of covering a pixel. */
export let excessError: f64 = 0;

let cursor: usize = 0;
let pendingBits: u64 = 0;
let pendingCount = 0;

export function setUpLzw(): void {
  const pixels = width * height;
  symbols = allocate(pixels);
  bestSymbols = allocate(pixels);
  // At worst a code of 12 bits for each pixel, and some clear codes.
  codes = allocate(pixels + (pixels >> 1) + (pixels >> 6));
  bestCodes = allocate(pixels + (pixels >> 1) + (pixels >> 6));
}

function write(code: i32, bits: i32): void {
  pendingBits |= (code as u64) << pendingCount;
  pendingCount += bits;
  store<u32>(cursor, pendingBits as u32);
  cursor += pendingCount >> 3;
  pendingBits >>= pendingCount & ~7;
  pendingCount &= 7;
}

const LONG_RUN = 16;

function spellRun(symbol: i32, from: i32, to: i32): void {
  memory.fill(symbols + from, symbol as u8, to - from);
  const colour = i32x4.splat(colourAt(symbol));
  for (let pixel = from; pixel < to; pixel += 4) {
    const at = origin + (min(pixel, to - 4) << 2);
    v128.store(at, symbol === colourCount ? v128.load(at, SEEN) : colour, SHOWN);
  }
}

function spell(code: i32, position: i32, length: i32): void {
  for (let pixel = position + length - 1; pixel >= position; pixel--) {
    const symbol = load<u16>(LAST_SYMBOLS + (code << 1)) as i32;
    if (
      pixel - position >= LONG_RUN &&
      pixel - position < longestRun(symbol) &&
      code === runCode(symbol, pixel - position + 1)
    ) {
      spellRun(symbol, position, pixel + 1);
      return;
    }
    const at = origin + (pixel << 2);
    store<u8>(symbols + pixel, symbol);
    store<i32>(at, select(load<i32>(at, SEEN), colourAt(symbol), symbol === colourCount), SHOWN);
    code = load<u16>(PARENTS + (code << 1));
  }
}

let position = 0;

/** Codes pixels from an empty dictionary until they end or it is time to clear it. Returns the last code width. */
function codeRun(end: i32): i32 {
  const start = position;
  clearDictionary();
  let nextCode = (1 << symbolBits) + 2;
  let bits = symbolBits + 1;
  let previous = -1;
  let spent = 0;
  let checkPosition = 0;
  let checkCodes = 0;
  let meanLength: f32 = T(30);
  while (position < end) {
    slideWindow(position);
    const growing = previous >= 0 && nextCode < MAX_CODES;
    if (growing) openEntry(nextCode, previous);
    let reward = UNIT;
    if (T(29) > 0) reward *= 1 - T(29) + (T(29) * T(30)) / meanLength;
    const code = bestCode(position, end, reward as i32);
    meanLength += ((min(matchLength, 40) as f32) - meanLength) * 0.1;
    write(code, bits);
    spent += bits;
    spell(code, position, matchLength);
    position += matchLength;
    excessError += (matchCost as f64) / UNIT;
    if (growing) closeEntry(nextCode++, load<u16>(FIRST_SYMBOLS + (code << 1)));
    if (nextCode === 1 << bits && bits < 12) bits++;
    previous = code;
    if (nextCode < MAX_CODES) continue;
    // A full dictionary serves on while it does better than it did on average, learning included.
    if (checkCodes === 0) checkPosition = position;
    if (++checkCodes <= (T(31) as i32)) continue;
    checkCodes = 0;
    const recent = (T(31) * 12) / ((position - checkPosition) as f32);
    const average = (spent as f32) / ((position - start) as f32);
    if (recent > average * T(32) && ((end - position) as f32) * recent > T(33) * 12) break;
  }
  return bits;
}

/** Codes the rectangle under one of the keep rules. Returns the number of bytes. */
export function attempt(keepRule: i32, feedback: f32): i32 {
  const canKeep = keepRule !== KEEP_NEVER;
  symbolBits = max(2, 32 - clz(colourCount + (canKeep as i32) - 1));
  plantRoots(canKeep);
  beginCosts(keepRule, feedback);
  cursor = codes;
  pendingBits = 0;
  pendingCount = 0;
  position = 0;
  excessError = 0;
  const end = (right - left) * (bottom - top);
  let bits = symbolBits + 1;
  while (position < end) {
    write(1 << symbolBits, bits);
    bits = codeRun(end);
  }
  write((1 << symbolBits) + 1, bits);
  write(0, 7);
  return (cursor - codes) as i32;
}

export function acceptAttempt(): void {
  const spareSymbols = bestSymbols;
  const spareCodes = bestCodes;
  bestSymbols = symbols;
  bestCodes = codes;
  symbols = spareSymbols;
  codes = spareCodes;
}
