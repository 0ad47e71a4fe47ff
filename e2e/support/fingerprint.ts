import { crc32 } from 'node:zlib';
import type { Page } from '@playwright/test';
import { button, downloaded } from './app.ts';
import { decodeInBrowser } from './image-decoder.ts';

/** The open project's lossless export, as Chromium decodes it: each frame's size, delay and checksum. */
export async function fingerprint(page: Page) {
  await button(page, 'Export').click();
  await page.getByLabel('Format').selectOption('apng');
  const { frames, plays } = await decodeInBrowser(page, (await downloaded(page)).bytes, 'image/png');
  await button(page, 'Close').click();
  return {
    plays,
    frames: frames.map(({ width, height, delay, data }) => `${width}x${height} ${delay} ${crc32(data)}`),
  };
}
