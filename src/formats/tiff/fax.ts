// CCITT's compression of black and white pages: T.4 (Group 3) and T.6 (Group 4).
import { corrupt, type DecodeError } from '../decoding/decode-error.ts';
import { RUNS } from './fax-codes.ts';
import type { PageLayout } from './page-layout.ts';
import { COMPRESSION } from './tags.ts';

const LONGEST_CODE = 13;
const END_OF_LINE_ZEROS = 11;
const PASS = 'pass';
const HORIZONTAL = 'horizontal';
/** Keyed like RUNS. A number is how far a change of colour lies from the one in the row above. */
const MODES = new Map<number, number | typeof PASS | typeof HORIZONTAL>([
  [0b1_1, 0],
  [0b1_011, 1],
  [0b1_010, -1],
  [0b1_001, HORIZONTAL],
  [0b1_0001, PASS],
  [0b1_000011, 2],
  [0b1_000010, -2],
  [0b1_0000011, 3],
  [0b1_0000010, -3],
]);

const invalid = (): DecodeError => corrupt('a page has invalid fax data');

class FaxBits {
  position = 0;
  readonly #bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  next(): number {
    const byte = this.#bytes[Math.floor(this.position / 8)];
    if (byte === undefined) throw invalid();
    return (byte >> (7 - (this.position++ % 8))) & 1;
  }

  lookUp<Value>(codes: Map<number, Value>): Value {
    for (let code = 1; code < 1 << LONGEST_CODE; ) {
      code = (code << 1) | this.next();
      const value = codes.get(code);
      if (value !== undefined) return value;
    }
    throw invalid();
  }

  run(colour: number): number {
    for (let total = 0; ; ) {
      const part = this.lookUp(RUNS[colour]);
      total += part;
      if (part < 64) return total;
    }
  }

  skipEndOfLine(): void {
    const start = this.position;
    while (this.next() === 0);
    if (this.position - start <= END_OF_LINE_ZEROS) this.position = start;
  }
}

// A row is the list of columns at which its colour changes, starting from white.

function readRow(bits: FaxBits, width: number): number[] {
  const changes: number[] = [];
  for (let x = 0; x < width; changes.push(x)) x += bits.run(changes.length % 2);
  return changes;
}

function readRowBelow(above: readonly number[], bits: FaxBits, width: number): number[] {
  const changes: number[] = [];
  let passed = 0;
  for (let x = -1; x < width; ) {
    const colour = changes.length % 2;
    while (above[passed] <= x) passed++;
    const opposite = passed + ((passed + colour) % 2);
    const mode = bits.lookUp(MODES);
    if (mode === PASS) {
      x = above[opposite + 1] ?? width;
    } else if (mode === HORIZONTAL) {
      const middle = Math.max(0, x) + bits.run(colour);
      x = middle + bits.run(1 - colour);
      changes.push(middle, x);
    } else {
      const change = (above[opposite] ?? width) + mode;
      if (change < Math.max(0, x)) throw invalid();
      x = change;
      changes.push(x);
    }
  }
  return changes;
}

/** One bit a pixel, set for black. */
export function unpackFax(input: Uint8Array, { compression, faxOptions, block }: PageLayout, rows: number): Uint8Array {
  const { width, rowBytes } = block;
  const output = new Uint8Array(rows * rowBytes);
  const bits = new FaxBits(input);
  let changes: number[] = [];
  for (let y = 0; y < rows; y++) {
    let fromAbove = compression === COMPRESSION.fax4;
    if (compression === COMPRESSION.faxRows) bits.position = Math.ceil(bits.position / 8) * 8;
    if (compression === COMPRESSION.fax3) {
      bits.skipEndOfLine();
      fromAbove = (faxOptions & 1) === 1 && bits.next() === 0;
    }
    changes = fromAbove ? readRowBelow(changes, bits, width) : readRow(bits, width);
    for (let black = 0; black < changes.length; black += 2) {
      const end = Math.min(width, changes[black + 1] ?? width);
      for (let x = changes[black]; x < end; x++) output[y * rowBytes + (x >> 3)] |= 0x80 >> (x & 7);
    }
  }
  return output;
}
