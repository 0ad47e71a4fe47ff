import type { Pixels } from '../../animation/frame.ts';
import { wordsOf } from '../binary/bytes.ts';
import { Compositor } from '../decoding/compositor.ts';
import { corrupt } from '../decoding/decode-error.ts';
import { checkFrameCount, checkSize } from '../decoding/limits.ts';
import { upright, uprightSize } from '../decoding/orientation.ts';
import { crop } from '../encoding/areas.ts';
import { cellAt, cellCount, type SheetGrid } from './grid.ts';
import type { Cell } from './timing-file.ts';

/** The EXIF orientation that undoes a quarter turn clockwise. */
const TURN_BACK = 8;

export function cutCell(sheet: Pixels, { area, turned, place }: Cell): Pixels {
  const orientation = turned ? TURN_BACK : 1;
  const stored = { ...area, ...uprightSize(area, orientation) };
  checkSize(stored);
  if (stored.left + stored.width > sheet.width || stored.top + stored.height > sheet.height) {
    throw corrupt('its JSON places a frame outside the sheet');
  }
  const pixels = upright(crop(sheet, stored), orientation);
  if (!place) return pixels;
  const frame = new Compositor(place);
  frame.draw({ ...area, left: place.left, top: place.top, disposal: 'keep' }, pixels.data, false);
  return { data: frame.data, width: frame.width, height: frame.height };
}

/** Leaves out the transparent cells that fill up the last row. */
export function cellsOf(sheet: Pixels, grid: SheetGrid): Cell[] {
  let count = cellCount(grid);
  checkFrameCount(count);
  const isBlank = (index: number): boolean =>
    wordsOf(cutCell(sheet, { area: cellAt(grid, index) }).data).every((pixel) => pixel >>> 24 === 0);
  const least = grid.rows > 1 ? count - grid.columns + 1 : count;
  while (count > least && isBlank(count - 1)) count--;
  return Array.from({ length: count }, (_, index) => ({ area: cellAt(grid, index) }));
}
