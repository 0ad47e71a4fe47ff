import { expect, test } from 'vitest';
import { moved, resized, snappingFor } from './dragging.ts';

const bounds = { width: 200, height: 100 };
const rect = { x: 20, y: 20, width: 40, height: 20 };

test('a moved box snaps to the centre, an edge or the grid, and only when near', () => {
  const edges = snappingFor(bounds, 1, 5);
  expect(moved(rect, { x: 58, y: 57 }, edges)).toEqual({ rect: { ...rect, x: 80, y: 80 }, guides: { x: 100, y: 100 } });
  expect(moved(rect, { x: 8, y: 2 }, edges).rect).toEqual({ ...rect, x: 28, y: 22 });
  expect(moved(rect, { x: 8, y: 2 }, snappingFor(bounds, 4, 5)).rect).toEqual({ ...rect, x: 30, y: 25 });
});

test('resizing leaves the opposite corner in place, and stops at the bounds', () => {
  expect(resized(rect, { x: -1, y: -1 }, { x: -99, y: 5 }, { bounds }).rect).toEqual({
    x: 0,
    y: 25,
    width: 60,
    height: 15,
  });
  expect(resized(rect, { x: 1, y: 0 }, { x: -99, y: 5 }, {}).rect).toEqual({ ...rect, width: 1 });
});

test('an aspect ratio holds, also against the bounds', () => {
  expect(resized(rect, { x: 1, y: 1 }, { x: 999, y: 0 }, { aspect: 2, bounds }).rect).toEqual({
    ...rect,
    width: 160,
    height: 80,
  });
  expect(resized(rect, { x: 1, y: 0 }, { x: 20, y: 0 }, { aspect: 2 }).rect).toEqual({
    x: 20,
    y: 15,
    width: 60,
    height: 30,
  });
});
