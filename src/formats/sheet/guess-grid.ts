import type { Pixels } from '../../animation/frame.ts';
import { wordsOf } from '../binary/bytes.ts';
import { cellAt, gridByCount, type SheetGrid } from './grid.ts';

const MAX_PER_SIDE = 64;
const LEAST_CELL_SIDE = 8;
const LEAST_FRAMES = 3;
/** Sprites may touch the edge of their cell, so a line between cells is allowed this share of ink. */
const GUTTER_INK_SHARE = 0.02;
/** Frames of one animation cover about the same area, and mostly the same part of their cells. */
const MOST_INK_RATIO = 2;
const LEAST_OVERLAP = 0.4;

/** The most equal parts that the picture divides into along clear lines. `ink` counts a line's drawn pixels. */
function partsAlong(ink: Uint32Array, lineLength: number): number {
  for (let parts = Math.min(MAX_PER_SIDE, Math.floor(ink.length / LEAST_CELL_SIDE)); parts > 1; parts--) {
    const side = ink.length / parts;
    const isSeparate = (part: number): boolean =>
      ink.subarray(part * side, (part + 1) * side).some(Boolean) &&
      (part === 0 || Math.min(ink[part * side - 1], ink[part * side]) <= lineLength * GUTTER_INK_SHARE);
    if (Number.isInteger(side) && Array.from({ length: parts }, (_, part) => part).every(isSeparate)) return parts;
  }
  return 1;
}

function looksLikeFrames(mask: Uint8Array, width: number, grid: SheetGrid): boolean {
  const cells = Array.from({ length: grid.columns * grid.rows }, (_, index) => {
    const now = cellAt(grid, index);
    const before = cellAt(grid, Math.max(0, index - 1));
    let ink = 0;
    let shared = 0;
    for (let y = 0; y < now.height; y++) {
      for (let x = 0; x < now.width; x++) {
        const drawn = mask[(now.top + y) * width + now.left + x];
        ink += drawn;
        shared += drawn & mask[(before.top + y) * width + before.left + x];
      }
    }
    return { ink, shared };
  });
  const frames = cells.slice(0, cells.findLastIndex(({ ink }) => ink > 0) + 1);
  const inks = frames.map(({ ink }) => ink);
  const overlap = frames.slice(1).reduce((sum, { ink, shared }) => sum + shared / ink, 0) / (frames.length - 1);
  return (
    frames.length >= LEAST_FRAMES && Math.max(...inks) <= MOST_INK_RATIO * Math.min(...inks) && overlap >= LEAST_OVERLAP
  );
}

/** Finds equal cells on a transparent or plain ground. `likely` says that they look like the frames of an animation. */
export function guessGrid(sheet: Pixels): { grid: SheetGrid; likely: boolean } {
  const { width, height } = sheet;
  const words = wordsOf(sheet.data);
  const ground = words[0];
  const mask = new Uint8Array(words.length);
  const inColumn = new Uint32Array(width);
  const inRow = new Uint32Array(height);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      mask[at] = words[at] !== ground && words[at] >>> 24 > 0 ? 1 : 0;
      inColumn[x] += mask[at];
      inRow[y] += mask[at];
    }
  }
  const grid = gridByCount(sheet, partsAlong(inColumn, height), partsAlong(inRow, width), { margin: 0, spacing: 0 });
  // On an opaque ground, lines of text and tables divide just as neatly.
  return { grid, likely: ground >>> 24 === 0 && looksLikeFrames(mask, width, grid) };
}
