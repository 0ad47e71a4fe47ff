import { framesByFfmpeg, probe } from '../../test/ffmpeg.ts';
import { difference, GROUNDS, movingSquare, onMatte, picture, pixelAt, plain } from '../../test/pictures.ts';
import { expect, test } from '../support/app.ts';
import { exportAs, importFrames } from '../support/importing.ts';

const CODECS = { mp4: 'h264', webm: 'vp9' };

test('ffmpeg reads MP4 and WebM with true times, even sizes and the chosen background', async ({ page }) => {
  const source = movingSquare(GROUNDS.transparent, 601, 433);
  source[3].delay = 65_000;
  await page.goto('./');
  await importFrames(page, source);
  for (const [format, codec] of Object.entries(CODECS)) {
    const { bytes, name } = await exportAs(page, format, () =>
      page.getByLabel('Behind transparent parts').fill('#20c040'),
    );
    const { times, length, ...stream } = probe(bytes);
    expect([name, stream]).toEqual([`frames.${format}`, { codec, width: 602, height: 434 }]);
    expect([...times, length].map(Math.round)).toEqual([0, 40, 290, 323, 65_323, 65_393]);
    for (const [index, frame] of framesByFfmpeg(bytes, 601, 433, 'format=rgba,crop=601:433:0:0').entries()) {
      expect(difference(frame.data, onMatte(source[index], [0x20, 0xc0, 0x40]).data).mean).toBeLessThan(2);
      expect(difference(pixelAt(frame, 9 + index * 9, 11), [0, 0, 0, 255]).most).toBeLessThan(24);
    }
  }
});

test('an MP4 of a screen keeps a thin red mark that is hardly brighter than its ground', async ({ page }) => {
  const screen = (marked) =>
    picture(320, 240, (x, y) =>
      marked && x >= 100 && x < 106 && y >= 100 && y < 102 ? [205, 0, 0, 255] : [30, 30, 46, 255],
    );
  await page.goto('./');
  await importFrames(
    page,
    [false, false, false, true, true].map((marked) => ({ ...screen(marked), delay: 100 })),
  );
  const frames = framesByFfmpeg((await exportAs(page, 'mp4')).bytes, 320, 240, 'format=rgba');
  expect(pixelAt(frames.at(-1), 102, 100)[0]).toBeGreaterThan(80);
});

test('one frame of 1x1 or 10x60 exports in every format', async ({ page }) => {
  for (const pixels of [plain(1, 1, [200, 30, 30, 255]), picture(10, 60, GROUNDS.opaque)]) {
    await page.goto('./');
    await importFrames(page, [{ ...pixels, delay: 100 }]);
    for (const format of ['apng', 'tiff', 'mp4', 'webm']) {
      const { width, height } = pixels;
      const [frame] = framesByFfmpeg(
        (await exportAs(page, format)).bytes,
        width,
        height,
        `format=rgba,crop=${width}:${height}:0:0`,
      );
      expect(difference(frame.data, pixels.data).mean, format).toBeLessThan(format in CODECS ? 5 : 0.001);
    }
    for (const format of ['webp', 'sheet', 'zip'])
      expect((await exportAs(page, format)).bytes.subarray(0, 2).toString()).toMatch(/RI|PK/);
  }
});
