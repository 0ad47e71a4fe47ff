import { expect, test } from 'vitest';
import { compare, costModelOf, lookFlat } from './frame-cost.ts';

const [WIDTH, HEIGHT] = [321, 48];
const grey = (levelAt) => ({
  width: WIDTH,
  height: HEIGHT,
  data: Uint8ClampedArray.from({ length: WIDTH * HEIGHT * 4 }, (_, at) =>
    at % 4 === 3 ? 255 : levelAt((at >> 2) % WIDTH),
  ),
});
const look = (pixels, before?, format = 'gif') => compare(pixels, before, costModelOf({ format, options: {} }));

const text = grey((x) => (x % 7 === 0 ? 0 : 255));
const smoothFilm = grey((x) => Math.floor(x / 4) * 2);
const titleCard = grey(() => 0);

test('dense text is flat, and film with as many equal neighbours is not', () => {
  expect(look(smoothFilm).flat).toBeGreaterThan(look(text).flat);
  expect(lookFlat([look(text)])).toBe(true);
  expect(lookFlat([look(smoothFilm)])).toBe(false);
});

test('a title card does not make a film flat', () => {
  expect(lookFlat([titleCard, smoothFilm, smoothFilm].map((pixels) => look(pixels)))).toBe(false);
});

test('an unchanged frame costs nothing, except in a format that stores every frame whole', () => {
  expect(look(text, text).density).toBe(0);
  expect(look(text, text, 'tiff').density).toBe(look(text).density);
  expect(look(text).density).toBeGreaterThan(0);
});
