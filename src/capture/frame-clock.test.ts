import { expect, test } from 'vitest';
import { FrameClock } from './frame-clock.ts';

test('a frame that arrives late keeps the moment of its capture', () => {
  const clock = new FrameClock();
  expect([clock.momentOf(9000, 50), clock.momentOf(9100, 450), clock.momentOf(9200, 451)]).toEqual([50, 150, 250]);
});

test('a jump of the source’s clock, either way, does not reach ours', () => {
  const clock = new FrameClock();
  expect([clock.momentOf(9000, 50), clock.momentOf(0, 150), clock.momentOf(70_000, 250)]).toEqual([50, 150, 250]);
});
