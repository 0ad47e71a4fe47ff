// Peak memory of all the browser's processes while recording, scrubbing and exporting a screen. Linux only.
// Usage: npx tsx bench/capture/length.ts WIDTHxHEIGHT FRAME_RATE SECONDS...
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from 'puppeteer-core';
import { processTree } from '../../e2e/support/browsers.ts';
import {
  press,
  SCREEN_FLAGS,
  startRecording,
  stopRecording,
  waitForButton,
  withDesktop,
} from '../../e2e/support/desktop.ts';
import { startServer } from '../../e2e/support/server.ts';
import { lengthOf, openRecord } from '../../e2e/support/stored.ts';
import { during, typingAndMoving } from './activities.ts';

const SCRUB_STOPS = 60;

/** Proportional set size, which counts a shared page once. */
function megabytesOf(root: number): number {
  const kilobytesOf = (id: number): number => {
    try {
      return Number(readFileSync(`/proc/${id}/smaps_rollup`, 'utf8').match(/^Pss:\s+(\d+)/m)?.[1] ?? 0);
    } catch {
      return 0;
    }
  };
  return processTree(root).reduce((sum, id) => sum + kilobytesOf(id), 0) / 1000;
}

async function peakDuring(root: number, work: () => Promise<unknown>): Promise<number> {
  let peak = 0;
  const timer = setInterval(() => {
    peak = Math.max(peak, megabytesOf(root));
  }, 1000);
  await work().finally(() => clearInterval(timer));
  return Math.round(Math.max(peak, megabytesOf(root)));
}

/** Shows frames from all over the project, from its end to its start. */
async function scrub(page: Page): Promise<void> {
  for (let stop = SCRUB_STOPS; stop >= 0; stop--) {
    const { x, y } = await page.$eval(
      '[role="listbox"][aria-label="Frames"]',
      (list, share) => {
        let strip: Element | null = list;
        while (strip && strip.scrollWidth <= strip.clientWidth) strip = strip.parentElement;
        strip?.scrollTo({ left: strip.scrollWidth * share });
        const { left, top, width, height } = (strip ?? list).getBoundingClientRect();
        return { x: left + width / 2, y: top + height * 0.6 };
      },
      stop / SCRUB_STOPS,
    );
    await sleep(100);
    await page.mouse.click(x, y);
    await sleep(150);
  }
}

const [size = '', frameRate, ...lengths] = process.argv.slice(2);
const [width, height] = size.split('x').map(Number);
if (!height || lengths.length === 0) throw new Error('Give a size, a frame rate and some lengths: 1920x1080 20 60 600');
const server = await startServer();
const rows: Record<string, string | number>[] = [];
for (const seconds of lengths) {
  await withDesktop({ browser: 'chromium', width, height, flags: SCREEN_FLAGS }, async ({ browser, env }) => {
    const root = browser.process()?.pid ?? Number.NaN;
    const [page] = await browser.pages();
    const recording = await peakDuring(root, async () => {
      await startRecording(page, server.url, 'screen', Number(frameRate));
      await during(typingAndMoving(0.1), env, () => sleep(Number(seconds) * 1000));
      await stopRecording(page);
    });
    const project = await openRecord(page);
    const scrubbing = await peakDuring(root, () => scrub(page));
    const started = performance.now();
    const exporting = await peakDuring(root, async () => {
      await press(page, 'Export');
      await waitForButton(page, 'Download', 0);
    });
    rows.push({
      seconds: Math.round(lengthOf(project) / 1000),
      frames: project.frames.length,
      'recording MB': recording,
      'scrubbing MB': scrubbing,
      'exporting MB': exporting,
      'export s': Math.round((performance.now() - started) / 1000),
      file: await page.$eval('.export-summary', (summary) => summary.textContent ?? ''),
    });
    console.table(rows.slice(-1));
  });
}
await server.stop();
