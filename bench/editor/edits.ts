// The longest that the page is blocked by each edit of 10,000 different frames, its drawing and its saving included.
// Usage: npx tsx bench/editor/edits.ts
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { button } from '../../e2e/support/button.ts';
import { openRecord } from '../../e2e/support/stored.ts';
import { chooseFile, imported, withApp } from '../app-page.ts';

const FRAMES = 10_000;
/** Time for an edit to be drawn and saved. */
const SETTLE_MS = 400;

type Step = (page: Page) => Promise<unknown>;

const key =
  (...shortcuts: string[]): Step =>
  async (page) => {
    for (const shortcut of shortcuts) await page.keyboard.press(shortcut);
  };

/** Finds its place first, because Playwright's search for a button blocks the page too. */
async function clickOn(page: Page, name: string): Promise<Step> {
  await button(page, name).scrollIntoViewIfNeeded();
  const { x, y } = await centreOf(page, name, 'button');
  return () => page.mouse.click(x, y);
}

async function centreOf(page: Page, name: string, role: 'button' | 'slider'): Promise<{ x: number; y: number }> {
  const box = await page.getByRole(role, { name, exact: true }).boundingBox();
  if (!box) throw new Error(`“${name}” is not in view.`);
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

async function dragOf(page: Page, name: string, role: 'button' | 'slider'): Promise<Step> {
  const { x, y } = await centreOf(page, name, role);
  return async () => {
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + 60, y - 10, { steps: 20 });
    await page.mouse.up();
  };
}

interface TraceEvent {
  name: string;
  tid: number;
  /** Microseconds on the clock, and of those, on the processor. */
  dur?: number;
  tdur?: number;
  args?: { name?: string };
}

/** The page's longest task. On the clock it also counts time that the system gave to other threads. */
async function longestTask(page: Page, step: Step): Promise<[clock: number, processor: number]> {
  const browser = page.context().browser();
  await browser?.startTracing(page, { categories: ['toplevel'] });
  await page.waitForTimeout(100);
  await step(page);
  await page.waitForTimeout(SETTLE_MS);
  const events: TraceEvent[] = JSON.parse(`${await browser?.stopTracing()}`).traceEvents;
  const threads = events.filter(({ args }) => args?.name === 'CrRendererMain').map(({ tid }) => tid);
  const tasks = events.filter(({ name, tid }) => name === 'ThreadControllerImpl::RunTask' && threads.includes(tid));
  const longest = (by: 'dur' | 'tdur'): number => Math.round(Math.max(...tasks.map((task) => task[by] ?? 0)) / 1000);
  return [longest('dur'), longest('tdur')];
}

await withApp(async (page, folder) => {
  const file = join(folder, 'long.gif');
  const source = ['-f', 'lavfi', '-i', 'testsrc2=size=128x72:rate=25', '-frames:v', `${FRAMES}`];
  execFileSync('ffmpeg', ['-v', 'error', ...source, file]);
  await chooseFile(page, 'Import files', file);
  await imported(page);
  console.log(`${(await openRecord(page)).frames.length} frames`);
  await page.reload();
  await imported(page);
  await page.waitForTimeout(1000);

  const worst = { clock: 0, processor: 0 };
  const measure = async (name: string, step: Step, then?: Step): Promise<void> => {
    const [clock, processor] = await longestTask(page, step);
    worst.clock = Math.max(worst.clock, clock);
    worst.processor = Math.max(worst.processor, processor);
    console.log(`${name}: ${clock} ms, ${processor} ms on the processor`);
    await then?.(page);
    await page.waitForTimeout(then ? SETTLE_MS : 0);
  };
  const undo = key('Control+z');

  await measure('Select all', key('Control+a'));
  await measure('Add to every delay', key('+'));
  await measure('Undo', undo);
  await measure('Speed', key(']'));
  await measure('Reverse', key('Shift+R'));
  await measure('Boomerang', key('Shift+B'), undo);
  await measure('Duplicate all', key('Control+d'), undo);
  await measure('Copy and paste all', key('Control+c', 'Control+v'), undo);
  await measure('Delete a frame', key('Home', 'Delete'));
  await measure('Move a frame', key('Alt+ArrowRight'));
  await measure('Drag a trim handle', await dragOf(page, 'Trim start', 'slider'), undo);
  await measure('Open the timeline', key('v'));
  await measure('Open Speed', key('s'));
  for (const name of ['Ease both', 'Thin out', 'Limit the rate']) await measure(name, await clickOn(page, name), undo);
  await measure('Open Text', key('t'));
  await measure('Type a caption', key(...'Hello'), key('Escape'));
  await measure('Hide a secret', key('x'));
  await measure('Drag a layer', await dragOf(page, 'Place of Hidden area (block)', 'button'));
  await measure('Drag a layer’s first frame', await dragOf(page, 'Layer start', 'slider'));
  await measure('Turn', key('r'));
  await measure('Open Crop', key('c'));
  await measure('Drag a crop', await dragOf(page, 'Crop area', 'button'));
  await measure('Play', key('k'));
  await measure('Speed, while playing', key(']'), key('k'));
  await key('v')(page);
  await page.getByRole('listbox', { name: 'Frames' }).hover();
  await measure('Scroll the filmstrip', async () => {
    for (let turn = 0; turn < 60; turn++) await page.mouse.wheel(400, 0);
  });
  console.log(`Longest: ${worst.clock} ms, ${worst.processor} ms on the processor`);
});
