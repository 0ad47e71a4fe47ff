import '../../../test/fetch-files.ts';
import { expect, test } from 'vitest';
import { fuzz } from '../../../test/fuzz/fuzz.ts';
import { TARGETS } from '../../../test/fuzz/targets.ts';

test.each(Object.keys(TARGETS))('mutated %s is read or refused by name, in bounded memory', async (name) => {
  const { outcomes, faults } = await fuzz(TARGETS[name], await TARGETS[name].seeds(), 0, 800);
  expect(faults).toEqual([]);
  expect(outcomes.read).toBeGreaterThan(10);
});
