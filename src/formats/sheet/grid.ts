import type { Rectangle } from '../../animation/file-info.ts';
import type { Size } from '../../animation/frame.ts';

/** How a sprite sheet is cut, in pixels. Cells are taken row by row. */
export interface SheetGrid {
  columns: number;
  rows: number;
  cell: Size;
  /** Around the whole sheet. */
  margin: number;
  /** Between cells. */
  spacing: number;
}

export type Gaps = Pick<SheetGrid, 'margin' | 'spacing'>;

/** A cell's side is 0 where that many do not fit. */
export function gridByCount(sheet: Size, columns: number, rows: number, { margin, spacing }: Gaps): SheetGrid {
  const side = (length: number, count: number): number =>
    Math.max(0, Math.floor((length - 2 * margin + spacing) / count) - spacing);
  return {
    columns,
    rows,
    cell: { width: side(sheet.width, columns), height: side(sheet.height, rows) },
    margin,
    spacing,
  };
}

/** Some programs leave out the margin at the far edges, so it is not asked for there. */
export function gridByCell(sheet: Size, cell: Size, { margin, spacing }: Gaps): SheetGrid {
  const count = (length: number, side: number): number =>
    Math.max(0, Math.floor((length - margin + spacing) / (side + spacing)));
  return { columns: count(sheet.width, cell.width), rows: count(sheet.height, cell.height), cell, margin, spacing };
}

export function cellCount({ columns, rows, cell }: SheetGrid): number {
  return cell.width > 0 && cell.height > 0 ? columns * rows : 0;
}

export function cellAt({ columns, cell, margin, spacing }: SheetGrid, index: number): Rectangle {
  return {
    left: margin + (index % columns) * (cell.width + spacing),
    top: margin + Math.floor(index / columns) * (cell.height + spacing),
    ...cell,
  };
}
