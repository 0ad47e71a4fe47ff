import { expect, test } from 'vitest';
import { cutIntoStretches } from './export-gif-stretches.ts';

const cut = (length, cores, options = {}, size = { width: 1280, height: 720 }) =>
  cutIntoStretches({ shots: { length }, size, options }, cores);

test.each([1, 19, 20, 101, 5000])('the stretches of %i shots hold each shot once, in order', (length) => {
  const shots = cut(length, 8).ranges.flatMap(({ from, to }) =>
    Array.from({ length: to - from }, (_, at) => from + at),
  );
  expect(shots).toEqual([...Array(length).keys()]);
});

test('a long export has work for every core, and some to spare', () => {
  const { workers, ranges } = cut(600, 8);
  expect(workers).toBe(8);
  expect(ranges.length).toBeGreaterThan(8);
});

test('4K frames go to fewer workers, to bound memory', () => {
  expect(cut(600, 8, {}, { width: 3840, height: 2160 }).workers).toBe(2);
});

test.each([{ style: 'whole-frames' }, { palette: 'global' }])('%o is written in one piece', (options) => {
  expect(cut(600, 8, options)).toEqual({ ranges: [{ from: 0, to: 600 }], workers: 1 });
});
