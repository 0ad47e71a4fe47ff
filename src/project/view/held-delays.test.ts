import { expect, test } from 'vitest';
import { GIF_DELAYS } from '../../animation/timing.ts';
import { newProject } from '../project.ts';
import { heldDelays } from './held-delays.ts';

function heldOf(delays, grid = GIF_DELAYS) {
  const frames = delays.map((delay) => ({ picture: 'a', delay }));
  return heldDelays(newProject({ origin: 'import', width: 1, height: 1, frames }), [...delays.keys()], grid);
}

test('delays that the format holds need no word', () => {
  expect(heldOf([20, 70, 700_000])).toBeUndefined();
  expect(heldOf([33, 17], { step: 1, min: 11, max: 65_535 })).toBeUndefined();
});

test('rounded and dropped frames are reported', () => {
  expect(heldOf([100 / 3, 100 / 3, 100 / 3])).toEqual({ least: 30, most: 40, dropped: 0 });
  expect(heldOf([10, 10, 10, 10])).toEqual({ least: 20, most: 20, dropped: 2 });
});
