import { expect, test } from 'vitest';
import { framesByFfmpeg, probe } from '../../test/ffmpeg.ts';
import { DELAYS, difference, GROUNDS, movingSquare, picture } from '../../test/pictures.ts';
import { encodeApng } from './png/encode-apng.ts';

const busy = (x: number, y: number) => [(x * y * 31) & 255, (x * x + y) & 255, (x ^ y) * 3, 255];
const lateAlpha = movingSquare(busy).map((frame, index) =>
  index === 4 ? { ...frame, ...picture(61, 43, GROUNDS.translucent) } : frame,
);

test.each([
  ['blended over an opaque ground', movingSquare(busy)],
  ['on a transparent ground', movingSquare(GROUNDS.transparent)],
  ['that turn translucent late', lateAlpha],
])('ffmpeg reads an APNG of frames %s exactly', async (_, frames) => {
  const file = await encodeApng(frames);
  expect(framesByFfmpeg(file, 61, 43).map(({ data }, index) => difference(data, frames[index].data).most)).toEqual(
    DELAYS.map(() => 0),
  );
  expect(probe(file).times.map(Math.round)).toEqual([0, 40, 290, 323, 1323]);
});
