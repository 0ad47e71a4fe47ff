// How many frames the preview skips at 1280x720 and 30 frames a second, with a caption and an animated overlay.
// Usage: npx tsx bench/editor/preview.ts OVERLAY VIDEO...
import { basename } from 'node:path';
import type { Page } from '@playwright/test';
import { button } from '../../e2e/support/button.ts';
import { openRecord } from '../../e2e/support/stored.ts';
import { momentsOf } from '../../src/project/schedule.ts';
import { chooseFile, openClip, withApp } from '../app-page.ts';

const SECONDS = 6;
const PLAYS = 2;
const WINDOWS = [
  { width: 1280, height: 800 },
  { width: 1920, height: 1080 },
];

async function skipped(page: Page): Promise<string> {
  await page.getByRole('listbox', { name: 'Frames' }).press('Home');
  await page.waitForTimeout(1500);
  const due = PLAYS * momentsOf(await openRecord(page)).filter(({ delay }) => delay > 0).length;
  const counter = await page.evaluateHandle(() => {
    // The first frame is on show already.
    const count = { drawn: 1 };
    addEventListener('previewdrawn', () => count.drawn++);
    return count;
  });
  await button(page, 'Play').click();
  await page.waitForTimeout(PLAYS * SECONDS * 1000);
  await button(page, 'Play').waitFor();
  const missed = due - (await counter.jsonValue()).drawn;
  return `${missed} of ${due} skipped (${((100 * missed) / due).toFixed(1)}%)`;
}

const [overlay, ...videos] = process.argv.slice(2);
for (const video of videos) {
  await withApp(async (page, folder) => {
    await openClip(page, folder, video, SECONDS);
    await page.getByRole('spinbutton', { name: 'Plays' }).fill(`${PLAYS}`);
    await button(page, 'Text').click();
    await page.keyboard.insertText('A caption that is long enough to run over two lines of the picture');
    await button(page, 'Layers').click();
    await chooseFile(page, 'Image or GIF', overlay);
    await page.getByRole('heading', { name: 'Animated image' }).waitFor();
    for (const window of WINDOWS) {
      await page.setViewportSize(window);
      console.log(`${basename(video)}, window ${window.width}x${window.height}: ${await skipped(page)}`);
    }
  });
}
