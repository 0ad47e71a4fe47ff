// The built library on real files: in Node against the GIF suite's pixels, and in Chromium against its ImageDecoder.
import { dataFiles, readData } from '../../test/shared-data.ts';
import { expect, test } from '../support/app.ts';
import { compareWithBrowser, openLibraryPage } from '../support/library-page.ts';

const SHOWS_EVERY_IMAGE =
  'Chromium shows every image as a frame, where the suite merges one without a delay into the next';
const GROWS_THE_SCREEN = 'Chromium enlarges the screen to hold the first image, where the suite crops the image';
/** The valid cases in which Chromium differs from the suite. We do as Chromium does. */
const AS_CHROMIUM = {
  'animation-multi-image': SHOWS_EVERY_IMAGE,
  'animation-multi-image-explicit-zero-delay': SHOWS_EVERY_IMAGE,
  'dispose-restore-previous': SHOWS_EVERY_IMAGE,
  'high-color': SHOWS_EVERY_IMAGE,
  'images-combine': SHOWS_EVERY_IMAGE,
  'images-overlap': SHOWS_EVERY_IMAGE,
  'image-outside-bg': GROWS_THE_SCREEN,
  'image-overlap-bg': GROWS_THE_SCREEN,
};
/** The cases with no expected frame that Chromium shows all the same. The others must be refused. */
const SHOWN_THOUGH_INVALID = ['invalid-colors', 'plain-text'];

const withoutHiddenColour = (rgba: Uint8Array) =>
  Buffer.from(rgba.map((value, at) => (rgba[at | 3] ? value : 0))).toString('hex');

async function decodeInNode(file: Buffer) {
  const { decodeAnimation } = await import('../../dist/lib/index.js');
  const animation = await decodeAnimation(file);
  const frames = [];
  for await (const frame of animation.frames) frames.push(frame);
  return { ...animation, frames };
}

test('in Node, each case of the GIF suite gives its pixels, delays and plays, or is refused', async () => {
  const names = readData('gif-suite/TESTS').toString().trim().split('\n');
  expect(names.length).toBeGreaterThan(70);
  for (const name of names.filter((name) => !(name in AS_CHROMIUM || SHOWN_THOUGH_INVALID.includes(name)))) {
    const config = readData(`gif-suite/${name}.conf`).toString();
    const values = (key: string) => [...config.matchAll(new RegExp(`^${key} = (.*)`, 'gm'))].map((match) => match[1]);
    const decoding = decodeInNode(readData(`gif-suite/${values('input')[0]}`));
    if (values('pixels').length === 0) {
      await expect(decoding, name).rejects.toMatchObject({ name: 'DecodeError' });
      continue;
    }
    const { frames, plays, width } = await decoding;
    const wanted = values('pixels').map((pixels) => withoutHiddenColour(readData(`gif-suite/${pixels}`)));
    expect(
      frames.map(({ data }) => withoutHiddenColour(data)),
      name,
    ).toEqual(wanted);
    expect(width, name).toBe(Number(values('width')[0]));
    const delays = values('delay').map((delay) => Number(delay) * 10 || 100);
    if (delays.length > 0)
      expect(
        frames.map(({ delay }) => delay),
        name,
      ).toEqual(delays);
    // A GIF87a has no loop count, and browsers play it once.
    const [repeats] = values('loop-count');
    if (name !== 'gif87a-animation') expect(plays, name).toBe(repeats === 'infinite' ? 0 : Number(repeats) + 1);
  }
});

test('in Node, the built library reads WebP and TIFF, and writes an APNG', async () => {
  const { encodeApng } = await import('../../dist/lib/index.js');
  expect(await decodeInNode(readData('tiff/multipage.tiff'))).toMatchObject({ format: 'tiff', frames: { length: 3 } });
  const webp = await decodeInNode(readData('webp/animated-loop-3.webp'));
  const apng = await decodeInNode(await encodeApng(webp.frames, { plays: webp.plays }));
  expect([webp.format, apng.format, apng.plays]).toEqual(['webp', 'apng', 3]);
  expect(
    apng.frames.map(({ data, delay }, index) => [
      Buffer.compare(Buffer.from(data), Buffer.from(webp.frames[index].data)),
      delay,
    ]),
  ).toEqual(webp.frames.map(({ delay }) => [0, delay]));
});

test('real animations give the pixels, delays and plays of Chromium’s ImageDecoder', async ({ page }) => {
  const server = await openLibraryPage(page);
  const suite = [...Object.keys(AS_CHROMIUM), ...SHOWN_THOUGH_INVALID].map((name) => `gif-suite/${name}.gif`);
  for (const path of [
    ...suite,
    ...['gif', 'apng', 'webp'].flatMap((folder) => dataFiles(folder)),
    'stills/basn6a16.png',
  ]) {
    const { ours, theirs, off } = await compareWithBrowser(page, readData(path), `image/${path.split('.').pop()}`);
    expect({ path, ...ours, off }).toEqual({ path, ...theirs, off: 0 });
  }
  await server.stop();
});
