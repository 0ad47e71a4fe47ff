import fc from 'fast-check';
import { expect, test } from 'vitest';
import { limitedScale, StripLayout, ticksIn } from './strip-layout.ts';

const timed = (delays, scale = 1) =>
  StripLayout.timed(
    delays.map((delay) => ({ delay })),
    scale,
  );

test('a place on the timeline gives its frame, how far into it, and the nearest gap', () => {
  const layout = timed([100, 300, 100], 0.5);
  expect([-5, 49, 50, 199, 900].map((x) => layout.indexAt(x))).toEqual([0, 0, 1, 1, 2]);
  expect([24, 26, 124, 126, 900].map((x) => layout.gapAt(x))).toEqual([0, 1, 1, 2, 3]);
  expect(layout.placeAt(125)).toBe(1.5);
  expect(layout.xOf(1, 0.5)).toBe(125);
});

test('however many frames are in view the cells are few, never overlap, and include every wide frame', () => {
  const delays = fc.array(fc.oneof(fc.nat(5), fc.nat(200)), { minLength: 1, maxLength: 400, size: 'max' });
  const check = (some, pick) => {
    const layout = timed(some);
    const always = pick % some.length;
    const cells = layout.cellsIn(0, 960, always);
    const indices = cells.map(({ index }) => index);
    expect(cells.length).toBeLessThanOrEqual(42);
    expect(indices).toContain(always);
    for (const [index, delay] of some.entries())
      if (delay >= 24 && layout.leftOf(index) < 960) expect(indices).toContain(index);
    for (const [nth, cell] of cells.slice(1).entries())
      expect(cell.left).toBeGreaterThanOrEqual(cells[nth].left + cells[nth].width);
  };
  fc.assert(fc.property(delays, fc.nat(), check), { seed: 6 });
});

test('a timeline of days still fits what a browser can lay out', () => {
  const week = 7 * 86_400_000;
  expect(limitedScale(1, week) * week).toBeLessThan(17_000_000);
  expect(limitedScale(1, 10_000)).toBe(1);
});

test('the ruler marks round times', () => {
  expect(ticksIn(0, 350, 1)).toEqual([0, 100, 200, 300]);
  expect(ticksIn(250, 500, 0.02)).toEqual([10_000, 15_000, 20_000]);
});
