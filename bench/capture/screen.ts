// How many frames a second are stored from a real 1920x1080 display, beside a loop that only reads and closes them.
// Usage: npx tsx bench/capture/screen.ts VIDEO [still|desktop|scrolling|video ...]
import { setTimeout as sleep } from 'node:timers/promises';
import type { Browser, Page } from 'puppeteer-core';
import { SCREEN_FLAGS, startRecording, stopRecording, withDesktop } from '../../e2e/support/desktop.ts';
import { startServer } from '../../e2e/support/server.ts';
import { type Activity, during, scrolling, still, typingAndMoving, video } from './activities.ts';
import { storedBetween } from './stored-frames.ts';

const SETTLE_MS = 2000;
const MEASURED_MS = 6000;

const START_READING = `navigator.mediaDevices.getDisplayMedia({ video: { frameRate: 60 } }).then((stream) => {
  [window.track] = stream.getVideoTracks();
  window.read = 0;
  const sink = new WritableStream({ write(frame) { read++; frame.close(); } });
  new MediaStreamTrackProcessor({ track }).readable.pipeTo(sink);
})`;

const [clip, ...chosen] = process.argv.slice(2);
if (!clip) throw new Error('Give the path of a video to play on the display.');
const activities: Record<string, Activity> = { still, desktop: typingAndMoving(1), scrolling, video: video(clip) };

/** Runs `work` with the page in front, or behind an empty tab. */
async function placed<Result>(
  browser: Browser,
  page: Page,
  hidden: boolean,
  work: () => Promise<Result>,
): Promise<Result> {
  const front = hidden ? await browser.newPage() : undefined;
  try {
    await sleep(500);
    if (hidden && !(await page.evaluate('document.hidden'))) throw new Error('The page could not be hidden.');
    return await work();
  } finally {
    await front?.close();
  }
}

const server = await startServer();
const rows: Record<string, string | number>[] = [];
await withDesktop({ browser: 'chromium', width: 1920, height: 1080, flags: SCREEN_FLAGS }, async ({ browser, env }) => {
  const [page] = await browser.pages();
  for (const name of chosen.length > 0 ? chosen : Object.keys(activities)) {
    for (const hidden of [false, true]) {
      const measure = <Result>(work: () => Promise<Result>): Promise<Result> =>
        placed(browser, page, hidden, () => during(activities[name], env, () => sleep(SETTLE_MS).then(work)));
      const between = async (clock: () => Promise<number>): Promise<[number, number]> => {
        const before = await clock();
        await sleep(MEASURED_MS);
        return [before, await clock()];
      };

      await page.goto(`${server.url}#/record/screen`);
      await page.evaluate(START_READING);
      const [first, last] = await measure(() => between(() => page.evaluate('read') as Promise<number>));
      await page.evaluate('track.stop()');
      const readRate = ((last - first) * 1000) / MEASURED_MS;

      await startRecording(page, server.url, 'screen', 60);
      const started = performance.now();
      const span = await measure(() => between(async () => performance.now() - started));
      await stopRecording(page);
      const stored = await storedBetween(page, ...span);
      rows.push({
        activity: name,
        page: hidden ? 'hidden' : 'visible',
        'read fps': +readRate.toFixed(1),
        'stored fps': +stored.frameRate.toFixed(1),
        ratio: +(stored.frameRate / readRate).toFixed(2),
        'MB/s': +(stored.bytesPerSecond / 1e6).toFixed(3),
        'exact tiles %': +(stored.exactShare * 100).toFixed(1),
      });
    }
  }
});
await server.stop();
console.table(rows);
