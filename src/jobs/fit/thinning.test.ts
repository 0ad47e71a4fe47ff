import fc from 'fast-check';
import { expect, test } from 'vitest';
import { atLeastRate, atMostFrames } from './thinning.ts';

const sequenceOf = (delays) => ({
  shots: delays.map((delay, index) => ({ delay, index })),
  weights: delays.map(() => 1),
});
const timing = ({ shots }) => shots.map(({ index, delay }) => [index, delay]);

test('frames are left out in even steps, however their delays were rounded', () => {
  expect(timing(atLeastRate(sequenceOf([30, 40, 30, 30, 40, 30, 30, 40]), 15))).toEqual([
    [0, 70],
    [2, 60],
    [4, 70],
    [6, 70],
  ]);
});

test('a held frame stays, and starts on time', () => {
  expect(timing(atLeastRate(sequenceOf([50, 50, 50, 2000, 50, 50]), 10))).toEqual([
    [0, 100],
    [2, 50],
    [3, 2000],
    [4, 100],
  ]);
});

test('any number of frames can be met, and the length stays', () => {
  const delays = fc.array(fc.integer({ min: 20, max: 3000 }), { minLength: 1, maxLength: 400, size: 'max' });
  fc.assert(
    fc.property(delays, fc.integer({ min: 1, max: 60 }), (delays, most) => {
      const { shots } = atMostFrames(sequenceOf(delays), most);
      expect(shots.length).toBeLessThanOrEqual(most);
      expect(shots.reduce((sum, { delay }) => sum + delay, 0)).toBe(delays.reduce((sum, delay) => sum + delay));
    }),
    { seed: 7 },
  );
});
