import { fileURLToPath } from 'node:url';
import type { Page } from '@playwright/test';
import { startServer } from './server.ts';

const LIBRARY_FOLDER = fileURLToPath(new URL('../../dist/lib', import.meta.url));

/** Opens an empty page that can import the built library. */
export async function openLibraryPage(page: Page) {
  const server = await startServer(LIBRARY_FOLDER);
  await page.route('**/empty', (route) => route.fulfill({ contentType: 'text/html', body: '<!doctype html>' }));
  await page.goto(`${server.url}empty`);
  return server;
}

/** Decodes a file in the page with the library and with ImageDecoder. `off` counts the visible pixels that differ. */
export function compareWithBrowser(page: Page, file: Buffer, type: string) {
  return page.evaluate(
    async ({ base64, type }) => {
      const data = Uint8Array.fromBase64(base64);
      const { decodeAnimation } = await import(`${location.origin}/index.js`);
      const animation = await decodeAnimation(data);
      const decoder = new ImageDecoder({ data, type, colorSpaceConversion: 'none' });
      await Promise.all([decoder.tracks.ready, decoder.completed]);
      const { frameCount, repetitionCount } = decoder.tracks.selectedTrack;
      const [ours, theirs] = [[], []];
      let off = 0;
      for await (const frame of animation.frames) {
        const { image } = await decoder.decode({ frameIndex: ours.length });
        const delay = (image.duration ?? 0) / 1000;
        ours.push([frame.width, frame.height, frame.delay]);
        // ImageDecoder gives the stated delay, which an <img> does not play if it is 10 ms or less.
        theirs.push([image.displayWidth, image.displayHeight, delay > 10 ? delay : 100]);
        const wanted = new Uint32Array(image.allocationSize() / 4);
        await image.copyTo(wanted);
        const swapped = image.format.startsWith('BGR');
        image.close();
        const pixels = new Uint32Array(frame.data.buffer);
        for (let at = 0; at < pixels.length; at++) {
          const pixel = wanted[at];
          const rgba = swapped ? (pixel & 0xff00ff00) | ((pixel >> 16) & 0xff) | ((pixel & 0xff) << 16) : pixel;
          if (rgba >>> 0 !== pixels[at] && (rgba | pixels[at]) >>> 24 > 0) off++;
        }
      }
      const plays = frameCount < 2 ? animation.plays : Number.isFinite(repetitionCount) ? repetitionCount + 1 : 0;
      return {
        ours: { frames: ours, count: ours.length, plays: animation.plays },
        theirs: { frames: theirs, count: frameCount, plays },
        off,
      };
    },
    { base64: file.toString('base64'), type },
  );
}
