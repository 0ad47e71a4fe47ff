import { expect, test } from 'vitest';
import { GROUNDS, picture } from '../../../test/pictures.ts';
import { guessGrid } from './guess-grid.ts';

const discs = (columns: number, rows: number, radiusOf: (cell: number) => number, ground = [0, 0, 0, 0]) =>
  picture(columns * 32, rows * 32, (x, y) => {
    const inside = Math.hypot((x % 32) - 16, (y % 32) - 16) < radiusOf((y >> 5) * columns + (x >> 5));
    return inside ? [200, 0, 0, 255] : ground;
  });

test('finds the grid of a sheet whose last row is not full', () => {
  expect(guessGrid(discs(4, 3, (cell) => (cell < 10 ? 11 + (cell % 3) : 0)))).toMatchObject({
    likely: true,
    grid: { columns: 4, rows: 3, cell: { width: 32, height: 32 } },
  });
});

test.each([
  ['one sprite', discs(1, 1, () => 12)],
  ['a pair', discs(2, 1, () => 12)],
  ['things of very different sizes', discs(4, 1, (cell) => 3 + 4 * cell)],
  ['a pattern on an opaque ground', discs(4, 1, () => 12, [255, 255, 255, 255])],
  ['a full picture', picture(128, 32, GROUNDS.translucent)],
])('does not take %s for a sheet', (_, pixels) => {
  expect(guessGrid(pixels).likely).toBe(false);
});
