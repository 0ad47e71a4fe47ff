// A project of 10,000 frames at 1280x720: how soon it opens and shows any frame, and its memory while scrubbing.
// Its frames are those of six seconds of each video, repeated.
// Usage: npx tsx bench/editor/seeking.ts VIDEO...
import { basename } from 'node:path';
import type { Page } from '@playwright/test';
import { openClip, pageMegabytes, storedRecord, summaryOf, withApp } from './bench-page.ts';

const FRAMES = 10_000;

/** From the start of loading the page, with nothing of the app running, to the first frame in the preview. */
async function openingTimes(page: Page): Promise<number[]> {
  await page.addInitScript(`window.opened = new Promise((resolve) =>
    addEventListener('previewdrawn', () => resolve(performance.now())))`);
  const times: number[] = [];
  for (let round = 0; round < 5; round++) {
    await page.reload();
    times.push(await page.evaluate<number>('opened'));
  }
  return times;
}

/** From each press to its frame in the preview, with the thumbnails still being drawn from the press before. */
function showingTimes(page: Page, how: 'jump' | 'back', count: number, from = 0): Promise<number[]> {
  return page.evaluate(
    async ([kind, presses, first]) => {
      const bar = document.querySelector('.trim-bar') as HTMLElement;
      const { left, width } = bar.getBoundingClientRect();
      const times: number[] = [];
      for (let nth = first; nth < first + presses; nth++) {
        const start = performance.now();
        const drawn = new Promise<number | undefined>((resolve) => {
          addEventListener('previewdrawn', () => resolve(performance.now()), { once: true });
          // A press may land on the picture that is on show.
          setTimeout(resolve, 1000);
        });
        // Steps of the golden ratio spread evenly, and go backwards as often as forwards.
        const press = { clientX: left + width * (((nth + 1) * 0.618_034) % 1), isPrimary: true, bubbles: true };
        if (kind === 'back') bar.dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowLeft', bubbles: true }));
        else for (const type of ['pointerdown', 'pointerup']) bar.dispatchEvent(new PointerEvent(type, press));
        const end = await drawn;
        if (end) times.push(end - start);
        await new Promise(requestAnimationFrame);
      }
      return times;
    },
    [how, count, from] as const,
  );
}

for (const video of process.argv.slice(2)) {
  await withApp(async (page, folder) => {
    await openClip(page, folder, video, 6);
    await storedRecord(page, FRAMES);
    console.log(`${basename(video)}\n  opens: ${summaryOf(await openingTimes(page))}`);
    await page.waitForTimeout(1000);
    const [jumps, memory]: number[][] = [[], []];
    for (let round = 0; round < 4; round++) {
      jumps.push(...(await showingTimes(page, 'jump', 100, round * 100)));
      memory.push(await pageMegabytes(page));
    }
    console.log(`  ${jumps.length} jumps: ${summaryOf(jumps)}`);
    const steps = await showingTimes(page, 'back', 100);
    console.log(`  ${steps.length} steps backwards: ${summaryOf(steps)}`);
    console.log(`  memory after each 100 jumps: ${memory.join(', ')} MB`);
  });
}
