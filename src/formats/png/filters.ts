// PNG's five ways to predict a byte from its neighbours.

export const NONE = 0;
export const SUB = 1;
const UP = 2;
const AVERAGE = 3;
export const PAETH = 4;

/** Without branches, which a photograph would mispredict half the time. */
function paeth(left: number, above: number, corner: number): number {
  const toLeft = Math.abs(above - corner);
  const toAbove = Math.abs(left - corner);
  const toCorner = Math.abs(left + above - 2 * corner);
  const notLeft = ((toAbove - toLeft) | (toCorner - toLeft)) >> 31;
  const notAbove = (toCorner - toAbove) >> 31;
  return (left & ~notLeft) | (((above & ~notAbove) | (corner & notAbove)) & notLeft);
}

/**
 * Writes `from` plus the prediction into `to`, or minus it when `flip` is -1. Predictions come from the unfiltered bytes,
 * which are `from` when filtering and `to` when unfiltering.
 */
function applyFilter(
  filter: number,
  flip: 0 | -1,
  from: Uint8Array,
  to: Uint8Array,
  above: Uint8Array,
  step: number,
): void {
  const row = flip ? from : to;
  const { length } = from;
  let at = 0;
  if (filter === SUB) {
    for (; at < step; at++) to[at] = from[at];
    for (; at < length; at++) to[at] = from[at] + ((row[at - step] ^ flip) - flip);
  } else if (filter === UP) {
    for (; at < length; at++) to[at] = from[at] + ((above[at] ^ flip) - flip);
  } else if (filter === AVERAGE) {
    for (; at < step; at++) to[at] = from[at] + (((above[at] >> 1) ^ flip) - flip);
    for (; at < length; at++) to[at] = from[at] + ((((row[at - step] + above[at]) >> 1) ^ flip) - flip);
  } else if (filter === PAETH) {
    for (; at < step; at++) to[at] = from[at] + ((above[at] ^ flip) - flip);
    for (; at < length; at++) to[at] = from[at] + ((paeth(row[at - step], above[at], above[at - step]) ^ flip) - flip);
  } else if (to !== from) {
    to.set(from);
  }
}

export function filterRow(
  filter: number,
  row: Uint8Array,
  above: Uint8Array,
  pixelBytes: number,
  to: Uint8Array,
): void {
  applyFilter(filter, -1, row, to, above, pixelBytes);
}

/** In place. False for a filter that does not exist. */
export function unfilterRow(filter: number, row: Uint8Array, above: Uint8Array, pixelBytes: number): boolean {
  applyFilter(filter, 0, row, row, above, pixelBytes);
  return filter <= PAETH;
}
