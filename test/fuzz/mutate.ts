import { concat, tagAt, viewOf } from '../../src/formats/binary/bytes.ts';
import { crc32 } from '../../src/formats/binary/crc32.ts';

/** Gives a whole number below its argument. */
export type Random = (below: number) => number;

export function seededRandom(seed: number): Random {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  return (below) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % below;
  };
}

/** Values at which lengths and counts tend to go wrong. */
const EDGES = [
  [0],
  [1],
  [0x7f],
  [0x80],
  [0xff],
  [0, 0],
  [0xff, 0xff],
  [0xff, 0x7f],
  [0, 0, 0, 0],
  [0xff, 0xff, 0xff, 0xff],
  [0x7f, 0xff, 0xff, 0xff],
];

function mutateOnce(bytes: Uint8Array, random: Random): Uint8Array {
  // Headers are at the front, and in a TIFF or a ZIP also at the back.
  const near = Math.min(bytes.length, 200) + 1;
  const at = [random(bytes.length + 1), random(near), bytes.length - random(near)][random(3)];
  const replace = (length: number, added: ArrayLike<number>): Uint8Array =>
    concat([bytes.subarray(0, at), Uint8Array.from(added), bytes.subarray(at + length)]);
  const edge = EDGES[random(EDGES.length)];
  const from = random(bytes.length + 1);
  const ways = [
    () => replace(1, [bytes[at] ^ (1 << random(8))]),
    () => replace(1, [random(256)]),
    () => replace(1, [bytes[at] + random(5) - 2]),
    () => replace(edge.length, edge),
    () => replace(edge.length, edge),
    () => replace(1 + random(32), []),
    () => replace(0, bytes.subarray(from, from + 1 + random(64))),
    () => bytes.slice(0, at),
  ];
  return ways[random(ways.length)]();
}

/** Otherwise a PNG's checksums would stop nearly every change at the door. */
function mendChecksums(png: Uint8Array): void {
  const view = viewOf(png);
  for (let at = 8; at + 12 <= png.length; ) {
    const end = at + 8 + view.getUint32(at);
    if (end + 4 > png.length) return;
    view.setUint32(end, crc32(png.subarray(at + 4, end)));
    at = end + 4;
  }
}

export function mutate(seed: Uint8Array, random: Random): Uint8Array {
  let bytes = seed;
  for (let left = 1 + random(3); left > 0; left--) bytes = mutateOnce(bytes, random);
  if (tagAt(bytes, 1, 3) === 'PNG' && random(8) > 0) mendChecksums(bytes);
  return bytes;
}
