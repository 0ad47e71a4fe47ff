import { corrupt } from '../../decoding/decode-error.ts';

const MAX_CODE_BITS = 12;
const MAX_CODES = 1 << MAX_CODE_BITS;
/** The longest string and one more step of the copy, so that the loop need not test for room. */
export const OUTPUT_SLACK = MAX_CODES + 4;

const starts = new Int32Array(MAX_CODES);
const lengths = new Uint16Array(MAX_CODES);

/**
 * Unpacks up to `wanted` palette indices into `output`, which has OUTPUT_SLACK bytes more, and returns how many.
 *
 * Fast because every string of the table has been output before: a code is a place and a length in the output, and is
 * copied forwards four bytes at a time, with no chain of prefixes to walk.
 */
export function unpackLzw(input: Uint8Array, literalBits: number, output: Uint8Array, wanted: number): number {
  const view = new DataView(output.buffer, output.byteOffset, output.byteLength);
  const clear = 1 << literalBits;
  let codeBits = literalBits + 1;
  let nextCode = clear + 2;
  let bits = 0;
  let bitCount = 0;
  let read = 0;
  let written = 0;
  let lastLength = 0;
  while (written < wanted) {
    while (bitCount < codeBits) {
      if (read === input.length) return written;
      bits |= input[read++] << bitCount;
      bitCount += 8;
    }
    const code = bits & ((1 << codeBits) - 1);
    bits >>= codeBits;
    bitCount -= codeBits;
    if (code === clear) {
      codeBits = literalBits + 1;
      nextCode = clear + 2;
      lastLength = 0;
      continue;
    }
    if (code === clear + 1) break;

    // The new string is the last one and the first index of this one, which lie side by side in the output.
    if (lastLength > 0 && nextCode < MAX_CODES) {
      starts[nextCode] = written - lastLength;
      lengths[nextCode++] = lastLength + 1;
    }
    if (code < clear) {
      output[written] = code;
      lastLength = 1;
    } else {
      if (code >= nextCode) throw corrupt('a frame has an invalid LZW code');
      const from = starts[code];
      lastLength = lengths[code];
      for (let at = 0; at < lastLength; at += 4) view.setInt32(written + at, view.getInt32(from + at, true), true);
      // The newest string ends with its own first index, which the copy may have read before writing it.
      if (from + lastLength > written) output[written + lastLength - 1] = output[from];
    }
    written += lastLength;
    if (nextCode >= 1 << codeBits && codeBits < MAX_CODE_BITS) codeBits++;
  }
  return Math.min(written, wanted);
}
