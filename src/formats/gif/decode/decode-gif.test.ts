import { GifWriter } from 'omggif';
import { expect, test } from 'vitest';
import { decodeAll } from '../../../../test/decode-all.ts';
import { seededRandom } from '../../../../test/fuzz/mutate.ts';
import { type GifFile, gifOf } from '../../../../test/gif-files.ts';

const LETTERS = { '0,0,0,0': '.', '0,0,0,255': 'K', '255,0,0,255': 'R', '0,255,0,255': 'G', '0,0,255,255': 'B' };

/** Each frame as one letter a pixel. */
async function drawn(file: Partial<GifFile>) {
  const { frames } = await decodeAll(gifOf({ width: 4, height: 1, frames: [], ...file }));
  return frames.map(({ data }) =>
    Array.from({ length: data.length / 4 }, (_, at) => LETTERS[data.subarray(at * 4, at * 4 + 4).join()]).join(''),
  );
}

test.each([
  [0, 'RGGB'],
  [1, 'RGGB'],
  [2, 'R..B'],
  [3, 'RRRB'],
  [4, 'RRRB'],
])('after disposal method %i the canvas is %s', async (disposal, last) => {
  const frames = [{ index: 1 }, { left: 1, width: 2, index: 2, disposal }, { left: 3, width: 1, index: 3 }];
  expect(await drawn({ frames })).toEqual(['RRRR', 'RGGR', last]);
});

test('a control block counts only for the next image, and a local palette only for its own', async () => {
  const frames = [
    { index: 1 },
    { index: [0, 1, 2, 3], transparent: 0, localPalette: true },
    { index: [0, 1, 2, 3], noControl: true },
  ];
  expect(await drawn({ frames })).toEqual(['RRRR', 'RGRK', 'KRGB']);
});

test('interlaced rows are put in their places', async () => {
  const frames = [{ interlaced: true, index: [0, 0, 1, 2, 2, 3, 3, 3, 3] }];
  expect(await drawn({ width: 1, height: 9, version: 'GIF87a', frames })).toEqual(['KBGBRBGBK']);
});

test('the screen grows to hold the first frame, and crops the later ones', async () => {
  const frames = [
    { left: 3, width: 2, index: 1 },
    { left: 4, width: 3, index: 2 },
  ];
  expect(await drawn({ frames })).toEqual(['...RR', '...RG']);
});

test('delays of 10 ms or less play as 100 ms', async () => {
  const { frames } = await decodeAll(
    gifOf({ width: 1, height: 1, frames: [0, 1, 2, 65_535].map((delay) => ({ delay })) }),
  );
  expect(frames.map(({ delay }) => delay)).toEqual([100, 100, 20, 655_350]);
});

test.each([
  [undefined, 1],
  [0, 0],
  [1, 2],
  [65_535, 65_536],
])('a loop count of %s is %i plays', async (repeats, plays) => {
  expect((await decodeAll(gifOf({ width: 1, height: 1, repeats, frames: [{}] }))).plays).toBe(plays);
});

test.each([2, 16, 256])(
  'reads what omggif compresses with %i colours, through many full code tables',
  async (colours) => {
    const random = seededRandom(colours);
    const indices = Array.from({ length: 5000 }, () => new Array(1 + random(60)).fill(random(colours)))
      .flat()
      .slice(0, 300 * 300);
    const file = new Uint8Array(200_000);
    const writer = new GifWriter(file, 300, 300, {
      palette: Array.from({ length: colours }, (_, index) => index << 16),
    });
    writer.addFrame(0, 0, 300, 300, indices);
    const { frames } = await decodeAll(file.subarray(0, writer.end()));
    expect(frames[0].data.filter((_, at) => at % 4 === 0).join()).toBe(indices.join());
  },
);
