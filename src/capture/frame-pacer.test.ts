import { expect, test } from 'vitest';
import { FramePacer } from './frame-pacer.ts';

/** Ten seconds of a source that is up to 4 ms early or late. */
const moments = (rate) => Array.from({ length: rate * 10 }, (_, frame) => (frame * 1000) / rate + 4 * Math.sin(frame));

test.each([
  [30, 30, 300],
  [30, 15, 150],
  [30, 20, 200],
  [15, 60, 150],
])('a source of %i a second, asked for %i, keeps %i in ten seconds', (rate, asked, kept) => {
  const pacer = new FramePacer(asked);
  expect(Math.abs(moments(rate).filter((moment) => pacer.isDue(moment)).length - kept)).toBeLessThanOrEqual(1);
});

test('a gap counts as dropped frames only when we were the slow ones', () => {
  const pacer = new FramePacer(10);
  pacer.count(0, 0);
  pacer.count(5000, 10);
  expect(pacer.dropped).toBe(0);
  pacer.count(5100, 400);
  pacer.count(5500, 10);
  expect(pacer.dropped).toBe(3);
});
