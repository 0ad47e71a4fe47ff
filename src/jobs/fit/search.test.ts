import fc from 'fast-check';
import { expect, test } from 'vitest';
import { search } from './search.ts';

const SPACE = {
  ladderLength: 6,
  thinnings: [
    { from: 0, saves: 0 },
    { from: 0.5, saves: 0.5 },
    { from: 2, saves: 0.8 },
  ],
};
const between = (min, max) => fc.integer({ min: min * 100, max: max * 100 }).map((value) => value / 100);

/** An encoder that follows the ladder's model only loosely, and whose forecasts are wrong. */
const encoders = fc.record({
  slope: between(0.4, 2),
  bend: between(-0.3, 0.3),
  saving: between(0.3, 1.5),
  error: between(0.6, 1.6),
});

test('whatever the encoder, the file is within the limit, and fills it or is as chosen', () =>
  fc.assert(
    fc.asyncProperty(encoders, between(-1, 9), async ({ slope, bend, saving, error }, pressure) => {
      const bytesAt = ({ distance, thinning }) =>
        1e7 * Math.exp(-slope * (distance + bend * Math.sin(distance)) - saving * SPACE.thinnings[thinning].saves);
      const limit = 1e7 * Math.exp(-pressure);
      const { file, bytes } = await search(limit, SPACE, async (step, mayGiveUp) => {
        const foreseen = bytesAt(step) * error;
        return mayGiveUp && foreseen > limit * 1.25 ? { bytes: foreseen } : { bytes: bytesAt(step), file: step };
      });
      const smallest = bytesAt({ distance: 6, thinning: 2 });
      if (smallest > limit) return void expect({ file, bytes }).toEqual({ file: undefined, bytes: smallest });
      expect(bytes).toBe(bytesAt(file));
      expect(bytes).toBeLessThanOrEqual(limit);
      if (bytes < limit * 0.85) expect(file).toEqual({ distance: 0, thinning: 0 });
    }),
    { seed: 7, numRuns: 3000 },
  ));

test('an encoder whose size jumps past the aim still ends with the best file within the limit', async () => {
  const bytesAt = ({ distance }) => (distance < 1.3 ? 5000 : 400 - distance);
  const { bytes } = await search(1000, SPACE, async (step) => ({ bytes: bytesAt(step), file: step }));
  expect(bytes).toBeGreaterThan(397);
  expect(bytes).toBeLessThan(400);
});
