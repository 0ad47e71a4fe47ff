import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fitDelays, GIF_DELAYS, splitDelay } from './timing.ts';

const sum = (values) => values.reduce((total, value) => total + value, 0);
const fitGif = (delays) => fitDelays(delays, GIF_DELAYS);
const anyDelays = fc.array(fc.double({ min: 0, max: 120, noNaN: true }), { minLength: 1, maxLength: 60 });

test.each([
  [300, 33.333, 10_000],
  [120, 16.667, 2000],
  [100, 10, 1000],
])('%i frames of %f ms last %i ms, with no delay under 20 ms', (count, delay, length) => {
  const fitted = fitGif(Array(count).fill(delay));
  expect(sum(fitted)).toBe(length);
  expect(Math.min(...fitted.filter(Boolean))).toBeGreaterThanOrEqual(20);
});

test('a typed delay stays as typed among frames that are off the grid', () => {
  for (let before = 0; before < 12; before++) {
    for (const delay of [33.333, 16.667, 25]) {
      const fitted = fitGif([...Array(before + 2).fill(delay), 500, ...Array(5).fill(delay)]);
      expect(fitted[before + 2]).toBe(500);
    }
  }
});

test('an animation shorter than the least delay still has one frame', () => {
  expect(fitGif([0, 4, 1])).toEqual([0, 20, 0]);
});

test('every frame starts within 25 ms of when it was wanted, and the length is kept', () => {
  fc.assert(
    fc.property(anyDelays, (delays) => {
      const fitted = fitGif(delays);
      expect(Math.abs(sum(fitted) - Math.max(20, sum(delays)))).toBeLessThanOrEqual(5.001);
      for (const [i, delay] of fitted.entries()) {
        expect(delay === 0 || (delay >= 20 && delay % 10 === 0)).toBe(true);
        if (delays[i] >= 20) expect(delay).toBeGreaterThan(0);
        if (delay > 0) expect(Math.abs(sum(fitted.slice(0, i)) - sum(delays.slice(0, i)))).toBeLessThanOrEqual(25);
      }
    }),
    { seed: 1 },
  );
});

test('fitting twice changes nothing', () => {
  fc.assert(
    fc.property(anyDelays, (delays) => {
      const kept = fitGif(delays).filter(Boolean);
      expect(fitGif(kept)).toEqual(kept);
    }),
    { seed: 2 },
  );
});

test('a delay past the 16-bit field is split into playable parts', () => {
  expect(splitDelay(700_000, GIF_DELAYS)).toEqual([350_000, 350_000]);
  expect(splitDelay(655_360, GIF_DELAYS)).toEqual([327_680, 327_680]);
  expect(splitDelay(655_350, GIF_DELAYS)).toEqual([655_350]);
});
