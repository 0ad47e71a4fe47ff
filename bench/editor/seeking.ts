// A project of 10,000 frames at 1280x720: how soon it opens and shows any frame, and its memory while scrubbing.
// Its frames are those of six seconds of each video, repeated.
// Usage: npx tsx bench/editor/seeking.ts VIDEO...
import { basename } from 'node:path';
import type { Page } from '@playwright/test';
import { inStore, openRecord, PROJECTS } from '../../e2e/support/stored.ts';
import { openClip, pageMegabytes, summaryOf, withApp } from '../app-page.ts';

const FRAMES = 10_000;

async function repeatFrames(page: Page): Promise<void> {
  const project = await openRecord(page);
  const frames = Array.from({ length: FRAMES }, (_, index) => project.frames[index % project.frames.length]);
  const entry = { id: page.url().split('/').pop(), project: { ...project, frames } };
  await inStore(page, PROJECTS, (store, { id, project }) => store.put(project, id), entry);
}

/** From a click in the gallery, which has not loaded the editor yet, to the first frame in the preview. */
async function openingTime(page: Page): Promise<number> {
  const link = page.getByRole('link', { name: 'clip' });
  await link.waitFor();
  await page.waitForTimeout(1500);
  return link.evaluate((element: HTMLElement) => {
    const start = performance.now();
    element.click();
    return new Promise<number>((resolve) => addEventListener('previewdrawn', () => resolve(performance.now() - start)));
  });
}

/** From each press to its frame in the preview. The next press follows at once, as when scrubbing. */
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

async function scrub(page: Page): Promise<void> {
  await page.waitForTimeout(2000);
  const [jumps, memory]: number[][] = [[], [await pageMegabytes(page)]];
  for (let round = 0; round < 4; round++) {
    jumps.push(...(await showingTimes(page, 'jump', 100, round * 100)));
    memory.push(await pageMegabytes(page));
  }
  console.log(`  ${jumps.length} jumps: ${summaryOf(jumps)}`);
  const steps = await showingTimes(page, 'back', 100);
  console.log(`  ${steps.length} steps backwards: ${summaryOf(steps)}`);
  console.log(`  memory at first and after each 100 jumps: ${memory.join(', ')} MB`);
}

for (const video of process.argv.slice(2)) {
  console.log(basename(video));
  const prepare = async (page: Page, folder: string): Promise<void> => {
    await openClip(page, folder, video, 6);
    await repeatFrames(page);
  };
  const open = async (page: Page): Promise<void> => console.log(`  opens in ${Math.round(await openingTime(page))} ms`);
  await withApp(prepare, open, open, (page) => open(page).then(() => scrub(page)));
}
