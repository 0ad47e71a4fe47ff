import { Zip, ZipDeflate, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { picture, pixelAt } from '../../../test/pictures.ts';
import { concat, utf8, viewOf } from '../binary/bytes.ts';
import { encodePng } from '../png/encode-png.ts';
import { listParts } from './list-parts.ts';
import { inNaturalOrder } from './natural-order.ts';

/** Each pixel's red is its column, and its green its row. */
const png = await encodePng(picture(8, 8, (x, y) => [x, y, 0, 255]));

async function listed(files: Record<string, Uint8Array>) {
  const notes = { failures: [], warnings: [], skipped: [] };
  const chosen = Object.entries(files).map(([name, bytes]) => ({ name, file: new Blob([bytes]) }));
  return { parts: await listParts(chosen, notes, () => {}), ...notes };
}

async function framesOf(part) {
  const frames = [];
  for await (const frame of (await part.open({ onProgress() {}, onWarning() {} })).frames) frames.push(frame);
  return frames;
}

test.each([
  [['1.png', '2.png', '010.png', '11.png']],
  [['a2.png', 'A10.PNG', 'b1.png']],
  [['walk.png', 'walk (2).png', 'walk (10).png']],
  [['scene 2/10.png', 'scene 10/2.png']],
  [['a/2.png', 'a b/1.png']],
])('%j is in natural order', (names) => {
  expect(inNaturalOrder(names.toReversed(), (name) => name)).toEqual(names);
});

test.each(['utf8', 'utf16le'] as const)(
  'a sheet is cut as its JSON says, trimmed and turned frames too (%s)',
  async (encoding) => {
    const frames = {
      first: {
        frame: { x: 1, y: 2, w: 2, h: 2 },
        spriteSourceSize: { x: 1, y: 0, w: 2, h: 2 },
        sourceSize: { w: 3, h: 2 },
        duration: 70,
      },
      second: { frame: { x: 4, y: 4, w: 3, h: 2 }, rotated: true },
    };
    const json = Buffer.from(`\ufeff${JSON.stringify({ frames, meta: { image: 'old name.png' } })}`, encoding);
    const { parts } = await listed({ 'hero.json': json, 'hero.png': png });
    const [first, second] = await framesOf(parts[0]);
    expect([parts.length, first.width, first.delay, second.width, second.delay]).toEqual([1, 3, 70, 3, 100]);
    expect([pixelAt(first, 0, 0), pixelAt(first, 1, 0)]).toEqual([
      [0, 0, 0, 0],
      [1, 2, 0, 255],
    ]);
    // A quarter turn clockwise took the frame's top left corner to the top right.
    expect(pixelAt(second, 0, 0)).toEqual([5, 4, 0, 255]);
  },
);

test('folders that repeat the names of their files each keep their own JSON', async () => {
  const json = (frame, image) => utf8(JSON.stringify({ frames: [frame], meta: { image } }));
  const cell = (w) => ({ frame: { x: 0, y: 0, w, h: 1 } });
  const { parts } = await listed({
    'a/1.png': png,
    'a/timing.json': json({ filename: '1.png', duration: 30 }),
    'b/1.png': png,
    'b/timing.json': json({ filename: '1.png', duration: 70 }),
    'c/sheet.png': png,
    'c/sheet.json': json(cell(2), 'sheet.png'),
    'd/sheet.png': png,
    'd/sheet.json': json(cell(3), 'sheet.png'),
  });
  expect(parts.map(({ delay }) => delay)).toEqual([30, 70, undefined, undefined]);
  expect([(await framesOf(parts[2]))[0].width, (await framesOf(parts[3]))[0].width]).toEqual([2, 3]);
});

test('the attribute files in a ZIP from macOS are not taken for the sheet', async () => {
  const json = utf8(JSON.stringify({ frames: [{ frame: { x: 0, y: 0, w: 2, h: 1 } }], meta: { image: 'old.png' } }));
  const zip = zipSync({ 'data/a.json': json, 'hero.png': png, '__MACOSX/._hero.png': utf8('attributes') });
  const { parts } = await listed({ 'a.zip': zip });
  expect((await framesOf(parts.find(({ name }) => name === 'a.zip/hero.png')))[0].width).toBe(2);
});

test('a JSON that describes none of the files stays a stray file', async () => {
  const { parts } = await listed({ 'a.png': png, 'package.json': utf8('{"frames":3}') });
  expect(parts.map(({ name }) => name)).toEqual(['a.png', 'package.json']);
});

/** With each file's sizes after its data, as macOS writes them. */
function streamedZip(files: Record<string, Uint8Array>) {
  const chunks = [];
  const zip = new Zip((_, chunk) => chunks.push(chunk));
  for (const [name, bytes] of Object.entries(files)) {
    const entry = new ZipDeflate(name);
    zip.add(entry);
    entry.push(bytes, true);
  }
  zip.end();
  return concat(chunks);
}

test.each([zipSync, streamedZip])('a ZIP that is cut short gives the files before the cut (%#)', async (pack) => {
  const zip = Buffer.from(pack({ '1.png': png, '2.png': png, '3.png': png }));
  const { parts, warnings } = await listed({ 'a.zip': zip.subarray(0, zip.indexOf('3.png') + 20) });
  expect([parts.map(({ name }) => name), warnings.length]).toEqual([['a.zip/1.png', 'a.zip/2.png'], 1]);
  expect((await framesOf(parts[1]))[0].width).toBe(8);
});

test.each([
  ['a password', 8, 0x0000_0001],
  ['checksum', 16, 0],
  ['too large', 24, 4e9],
])('a file in a ZIP is refused for "%s"', async (words, field, value) => {
  const zip = zipSync({ a: png }, { level: 0 });
  const directory = viewOf(zip).getUint32(zip.length - 6, true);
  viewOf(zip).setUint32(directory + field, value, true);
  await expect(framesOf((await listed({ 'a.zip': zip })).parts[0])).rejects.toThrow(words);
});
