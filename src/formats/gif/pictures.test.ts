import { describe, expect, test } from 'vitest';
import { coloursIn, filmed, noise, play, shownDuring, worstTile } from '../../../test/gif-playback.ts';
import { difference, picture, pixelAt } from '../../../test/pictures.ts';
import { encodeGif } from './encode-gif.ts';
import { GIF_STYLES } from './gif-options.ts';

const clip = (count, width, height, paint) =>
  Array.from({ length: count }, (_, time) => ({ ...picture(width, height, (x, y) => paint(x, y, time)), delay: 50 }));
const shown = async (frames, options?) => shownDuring(frames, play(await encodeGif(frames, options)));
const within = (x, y, left, top, width, height = width) =>
  x >= left && x < left + width && y >= top && y < top + height;
const crop = (frame, left, top, width, height) => picture(width, height, (x, y) => pixelAt(frame, left + x, top + y));
const grey = (level) => [level, level, level, 255];
const CLEAR = [0, 0, 0, 0];

/** A strip of film down the left, so that no palette holds the frame and the encoder has to choose. */
const besideFilm = (paint) => (x, y, time) => (x < 40 ? filmed(x * 3, y * 3, time * 4) : paint(x, y, time));

describe.each(GIF_STYLES)('%s', (style) => {
  test.each([
    ['a slow gradient', (x, y) => [40 + x / 4, 90 + y / 5, 200 - (x + y) / 9, 255]],
    ['skin', (x, y) => [225, 172, 150].map((full, c) => full - Math.hypot(x - 160, y - 60 - c * 30) / 3.5).concat(255)],
  ])('%s has no bands', async (_, paint) => {
    const frames = clip(2, 320, 240, paint);
    const [frame] = await shown(frames, { style });
    expect(coloursIn(frames[0]).size).toBeGreaterThan(256);
    expect(worstTile(frames[0], frame)).toBeLessThan(3);
  });

  test('a gradient with far more colours than a palette is dithered, not cut into patches', async () => {
    const frames = clip(1, 256, 256, (x, y) => [x, y, 200 - (x + y) / 4, 255]);
    const errorWith = async (dither) => {
      const [frame] = await shown(frames, { style, dither });
      // No mix of the palette's colours reaches the edges.
      return worstTile(crop(frames[0], 32, 32, 192, 192), crop(frame, 32, 32, 192, 192));
    };
    expect(await errorWith('auto')).toBeLessThan(0.6 * (await errorWith('off')));
  });

  test('a small bright icon keeps its colours on a large gradient', async () => {
    const icon = [
      [255, 0, 0, 255],
      [0, 255, 0, 255],
      [255, 255, 0, 255],
      [255, 0, 255, 255],
    ];
    const frames = clip(3, 640, 360, (x, y, time) =>
      within(x, y, 301 + time * 9, 203, 8)
        ? icon[((x >> 1) + (y >> 2) * 2) & 3]
        : [x / 6, y / 3, 90 + (x + y) / 8, 255],
    );
    for (const [time, frame] of (await shown(frames, { style })).entries()) {
      const area = [301 + time * 9, 203, 8, 8];
      expect(difference(crop(frame, ...area).data, crop(frames[time], ...area).data).most).toBeLessThanOrEqual(8);
    }
  });

  test('#ffffff and #fafafa stay distinct', async () => {
    const frames = clip(
      4,
      120,
      60,
      besideFilm((x, _, time) => grey(x < 60 + time * 10 ? 255 : 250)),
    );
    for (const [time, frame] of (await shown(frames, { style })).entries()) {
      expect(crop(frame, 40, 0, 80, 60)).toEqual(crop(frames[time], 40, 0, 80, 60));
    }
  });

  test('256 greys stay distinct', async () => {
    const frames = clip(3, 256, 9, (x, _, time) => grey((x + time * 40) & 255));
    expect((await shown(frames, { style })).map(({ data }) => data)).toEqual(frames.map(({ data }) => data));
  });

  test('a sprite on a transparent ground leaves no trail, also across the end of the loop', async () => {
    const frames = clip(5, 80, 40, (x, y, time) => (within(x, y, time * 13, 9, 12) ? [200, x * 2, 0, 255] : CLEAR));
    const played = play(await encodeGif(frames, { style }), 2);
    expect(played.map(({ data }) => data)).toEqual([...frames, ...frames].map(({ data }) => data));
  });

  test.each([80, 20])('black beside transparent pixels stays opaque at quality %i', async (quality) => {
    const frames = clip(
      3,
      80,
      30,
      besideFilm((x, y, time) => ((x + y + time) % 3 ? grey(0) : CLEAR)),
    );
    for (const [time, { data }] of (await shown(frames, { style, quality })).entries()) {
      const alpha = (_, at) => at % 4 === 3;
      expect(data.filter(alpha)).toEqual(frames[time].data.filter(alpha));
    }
  });

  test.each([
    [80, 'auto'],
    [1, 'auto'],
    [40, 'ordered'],
    [40, 'diffusion'],
  ])('a block over a secret is flat at quality %i with %s dithering', async (quality, dither) => {
    // The secret is nearly the block's colour, so keeping it would be the cheapest thing to do.
    const frames = clip(4, 160, 90, (x, y, time) => {
      if (!within(x, y, 43, 21, 70, 19)) return filmed(x, y, time);
      return grey(time === 0 ? 30 + (noise(x, y, 0) & 3) : 31);
    });
    for (const frame of (await shown(frames, { style, quality, dither })).slice(1)) {
      expect(coloursIn(crop(frame, 43, 21, 70, 19)).size).toBe(1);
    }
  });

  test('translucent pixels are cut at half, or blended onto the matte', async () => {
    const frames = clip(1, 4, 1, (x) => [200, 0, 0, [0, 51, 153, 255][x]]);
    const pixelsWith = async (matte) => [...(await shown(frames, { style, matte }))[0].data];
    expect(await pixelsWith(undefined)).toEqual([CLEAR, CLEAR, [200, 0, 0, 255], [200, 0, 0, 255]].flat());
    expect(await pixelsWith('#0000ff')).toEqual(
      [CLEAR, [40, 0, 204, 255], [120, 0, 102, 255], [200, 0, 0, 255]].flat(),
    );
  });

  test.each(['ordered', 'diffusion'])(
    '%s dithering keeps the mean colour that few colours would lose',
    async (dither) => {
      const frames = clip(1, 256, 32, (x, y) => [x, x, x + (y & 1), 255]);
      const errorWith = async (choice) => {
        const [frame] = await shown(frames, { style, colours: 6, dither: choice, quality: 100 });
        expect(coloursIn(frame).size).toBeLessThanOrEqual(6);
        // No mix of the palette's colours reaches the two ends.
        return worstTile(crop(frames[0], 32, 0, 192, 32), crop(frame, 32, 0, 192, 32));
      };
      expect(await errorWith(dither)).toBeLessThan((await errorWith('off')) / 2);
    },
  );

  test.each([
    ['film', filmed],
    [
      'a dithered GIF',
      (x, y, time) => filmed(x, y, time).map((level) => 51 * Math.floor(level / 51 + noise(x, y, 0) / 256)),
    ],
    [
      'scrolling text',
      besideFilm((x, y, time) => grey((y + time * 5) % 14 < 8 ? noise(x % 49, (y + time * 5) % 56, 0) : 255)),
    ],
  ])('a lower quality never gives a clearly larger file of %s', async (_, paint) => {
    const frames = clip(6, 120, 80, paint);
    const sizes = [];
    for (const quality of [100, 90, 80, 75.5, 70, 60, 50, 35, 20, 1]) {
      sizes.push((await encodeGif(frames, { style, quality })).length);
    }
    for (const [index, size] of sizes.entries())
      expect(size).toBeLessThanOrEqual(Math.min(...sizes.slice(0, index + 1)) * 1.04);
    expect(sizes.at(-1)).toBeLessThan(sizes[0] / 2);
  });
});

test.each([100, 80, 30])('pale text and a pointer leave nothing on a white page at quality %i', async (quality) => {
  const page = (x, y, time) => {
    if (time < 2 && within(x, y, 60 + time * 7, 10, 9)) return grey(0);
    return grey(time < 2 && y > 30 && y < 42 && x > 50 ? 255 - (noise(x, y, 0) & 7) : 255);
  };
  const frames = clip(3, 160, 60, besideFilm(page));
  expect(coloursIn(crop((await shown(frames, { quality }))[2], 40, 0, 120, 60))).toEqual(new Set([0xffffffff]));
});

test('a slow fade in a dark area is followed without stale blotches', async () => {
  const dark = (x, y, time) => filmed(x, y, 0).map((level, c) => (c === 3 ? 255 : level / 14 + time / 2));
  const frames = clip(40, 120, 64, besideFilm(dark));
  for (const [time, frame] of (await shown(frames)).entries()) {
    expect(worstTile(crop(frames[time], 40, 0, 80, 64), crop(frame, 40, 0, 80, 64))).toBeLessThan(4);
  }
});

test('what stands still does not flicker', async () => {
  const frames = clip(12, 160, 80, (x, y, time) => filmed(x, y, x < 80 ? time * 3 : 0));
  const still = (await shown(frames)).slice(3).map((frame) => crop(frame, 88, 0, 72, 80).data);
  for (const data of still) expect(difference(data, still[0]).most).toBe(0);
});

test('a GIF whose frames together show more than 256 colours comes out exact again', async () => {
  const frames = clip(5, 100, 40, (x, y, time) => {
    const painted = Math.min(time, Math.floor(x / 20));
    return [noise(x, y, 0) % 200, painted * 50, 255 - painted, 255];
  });
  expect(coloursIn(frames[4]).size).toBeGreaterThan(600);
  expect((await shown(frames)).map(({ data }) => data)).toEqual(frames.map(({ data }) => data));
});

test('only the rectangle that changes is stored', async () => {
  const frames = clip(2, 100, 80, (x, y, time) => grey(time && within(x, y, 31, 17, 5, 3) ? 255 : x));
  expect(play(await encodeGif(frames))[1].rectangle).toEqual({ x: 31, y: 17, width: 5, height: 3 });
});

test('whole frames cover the canvas and are never merged', async () => {
  const frames = clip(3, 100, 80, (x, y) => filmed(x, y, 0));
  const played = play(await encodeGif(frames, { style: 'whole-frames' }));
  expect(played.map(({ rectangle }) => rectangle)).toEqual(frames.map(() => ({ x: 0, y: 0, width: 100, height: 80 })));
});

test('the global palette of a stream has colours for frames that come late', async () => {
  const frames = clip(30, 40, 40, (x, y, time) => (time < 29 ? grey(x + y + time) : [255, 0, 0, 255]));
  const played = play(await encodeGif(frames.values(), { palette: 'global' }));
  expect(pixelAt(played[played.length - 1], 20, 20)).toEqual([255, 0, 0, 255]);
});
