import { tagAt, viewOf } from '../binary/bytes.ts';
import type { RandomAccess } from '../decoding/byte-reader.ts';

const EBML_START = 0x1a;
const SEGMENT_ID = 0x18538067;
/** A fragmented file has two boxes a fragment. The search gives up on one with more. */
const MAX_BOXES = 2000;

/** A Matroska size: its first set bit tells its length. Undefined for all ones, which a live recording writes. */
function sizeAt(bytes: Uint8Array, at: number): { end: number; size: number | undefined } {
  const length = Math.clz32(bytes[at]) - 23;
  const digits = [bytes[at] & (0xff >> length), ...bytes.subarray(at + 1, at + length)];
  const isUnknown = digits.every((digit, index) => digit === (index === 0 ? 0xff >> length : 0xff));
  return { end: at + length, size: isUnknown ? undefined : digits.reduce((sum, digit) => sum * 256 + digit) };
}

function matroskaLength(start: Uint8Array): number {
  const header = sizeAt(start, 4);
  const at = header.end + (header.size ?? 0);
  if (!(at + 12 <= start.length) || viewOf(start).getUint32(at) !== SEGMENT_ID) return 0;
  const { end, size = 0 } = sizeAt(start, at + 4);
  return end + size;
}

/** Whether an MP4, MOV or Matroska file states that it is longer than it is. */
export async function isCutShort(file: RandomAccess): Promise<boolean> {
  const start = await file.read(0, 256);
  if (start[0] === EBML_START) return matroskaLength(start) > file.size;
  for (let at = 0, boxes = 0; at + 16 <= file.size && boxes < MAX_BOXES; boxes++) {
    const box = await file.read(at, 16);
    const short = viewOf(box).getUint32(0);
    const size = short === 1 ? Number(viewOf(box).getBigUint64(8)) : short;
    if (size < 8) return false;
    at += size;
    // Phones append data of their own, which is no box.
    if (at > file.size) return ['mdat', 'moof', 'moov'].includes(tagAt(box, 4));
  }
  return false;
}
