import { inflateSync } from 'node:zlib';
import type { Page } from '@playwright/test';
import type { Frame } from '../../src/animation/frame.ts';

/** Decodes an animation with the browser's own ImageDecoder. `page` must be on a loopback address. */
export async function decodeInBrowser(page: Page, file: Uint8Array, type = 'image/gif') {
  const { plays, frames } = await page.evaluate(
    async ({ base64, type }) => {
      const decoder = new ImageDecoder({ data: Uint8Array.fromBase64(base64), type, colorSpaceConversion: 'none' });
      await Promise.all([decoder.tracks.ready, decoder.completed]);
      const frames = [];
      for (let frameIndex = 0; frameIndex < decoder.tracks.selectedTrack.frameCount; frameIndex++) {
        const { image } = await decoder.decode({ frameIndex });
        const data = new Uint8Array(image.allocationSize());
        await image.copyTo(data);
        if (image.format.startsWith('BGR')) {
          for (let at = 0; at < data.length; at += 4) [data[at], data[at + 2]] = [data[at + 2], data[at]];
        } else if (!image.format.startsWith('RGB')) {
          throw new Error(`Unexpected pixel format ${image.format}`);
        }
        const { displayWidth: width, displayHeight: height } = image;
        // Packed, because the way out of the browser is slow.
        const packed = await new Response(
          new Blob([data]).stream().pipeThrough(new CompressionStream('deflate')),
        ).bytes();
        frames.push({ base64: packed.toBase64(), width, height, delay: (image.duration ?? 0) / 1000 });
        image.close();
      }
      const { repetitionCount } = decoder.tracks.selectedTrack;
      decoder.close();
      return { plays: Number.isFinite(repetitionCount) ? repetitionCount + 1 : 0, frames };
    },
    { base64: Buffer.from(file).toString('base64'), type },
  );
  const decoded: Frame[] = frames.map(({ base64, ...frame }) => ({
    ...frame,
    data: new Uint8ClampedArray(inflateSync(Buffer.from(base64, 'base64'))),
  }));
  return { plays, frames: decoded, length: decoded.reduce((sum, frame) => sum + frame.delay, 0) };
}
