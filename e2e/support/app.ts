// What a user does, by the names that they see.
import { readFile } from 'node:fs/promises';
import { test as base, expect, type Page } from '@playwright/test';
import { button } from './button.ts';
import { chromiumOptions } from './chromium.ts';
import { COUNTER_TITLE, counterClip } from './counter.ts';
import { decodeInBrowser } from './image-decoder.ts';
import { startServer } from './server.ts';

export { button, expect };

export const cameraFlags = (clip = counterClip()) => [
  '--use-fake-device-for-media-stream',
  '--use-fake-ui-for-media-stream',
  `--use-file-for-fake-video-capture=${clip}`,
];
export const TAB_FLAGS = [`--auto-select-tab-capture-source-by-title=${COUNTER_TITLE}`];

/** Serves the built app at `baseURL`, in a Chromium whose camera shows the counter. An uncaught error fails the test. */
export const test = base.extend<{ server: Awaited<ReturnType<typeof startServer>> }>({
  launchOptions: [chromiumOptions(cameraFlags()), { scope: 'worker' }],
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  server: async ({}, use) => {
    const server = await startServer();
    await use(server);
    await server.stop();
  },
  baseURL: ({ server }, use) => use(server.url),
  page: async ({ page }, use) => {
    const errors: Error[] = [];
    page.on('pageerror', (error) => errors.push(error));
    await use(page);
    expect(errors).toEqual([]);
  },
});

export const frameList = (page: Page) => page.getByRole('listbox', { name: 'Frames' });
export const frameOption = (page: Page, position: number) => frameList(page).locator(`[aria-posinset="${position}"]`);
export const projectItems = (page: Page) => page.getByRole('list', { name: 'Projects' }).getByRole('listitem');
export const frameCount = async (page: Page) =>
  Number(await frameList(page).getByRole('option').first().getAttribute('aria-setsize'));

/** From the gallery to a running recording. `choices` are values of the recorder's selects, by label. */
export async function startRecording(
  page: Page,
  kind: 'camera' | 'screen' = 'camera',
  choices: Record<string, string> = {},
) {
  await button(page, `Record ${kind}`).click();
  for (const [label, value] of Object.entries(choices))
    await page.getByLabel(label, { exact: true }).selectOption(value);
  await button(page, 'Start recording').click();
  await button(page, 'Stop recording').waitFor();
}

export async function stopRecording(page: Page) {
  await button(page, 'Stop recording').click();
  await frameList(page).waitFor();
}

export const framesSoFar = async (page: Page) =>
  Number((await page.locator('.tally').textContent())?.match(/· ([\d,]+) frame/)?.[1].replaceAll(',', ''));

/** Resolves once the running recording has kept this many frames. */
export const framesKept = (page: Page, frames: number) =>
  expect.poll(() => framesSoFar(page), { intervals: [100] }).toBeGreaterThanOrEqual(frames);

/** From the gallery to the editor, with at least this many frames from the camera. */
export async function recordCamera(page: Page, frames = 10) {
  await startRecording(page);
  await framesKept(page, frames);
  await stopRecording(page);
}

export async function setDelay(page: Page, position: number, delay: number) {
  await frameOption(page, position).click();
  await page.getByRole('spinbutton', { name: 'Delay (ms)' }).fill(String(delay));
  await page.keyboard.press('Enter');
}

export async function downloaded(page: Page, start = () => button(page, 'Download').click({ timeout: 100_000 })) {
  const [download] = await Promise.all([page.waitForEvent('download', { timeout: 100_000 }), start()]);
  return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
}

/** Exports with the settings as they are, closes the dialog, and reads the file with the browser's own decoder. */
export async function exportGif(page: Page) {
  await button(page, 'Export').click();
  const file = await downloaded(page);
  await button(page, 'Close').click();
  return { ...file, ...(await decodeInBrowser(page, file.bytes)) };
}

export async function toGallery(page: Page) {
  await page.evaluate(() => {
    location.hash = '#/';
  });
  await button(page, 'Record camera').waitFor();
}

export async function openProject(page: Page, position = 1) {
  await projectItems(page)
    .nth(position - 1)
    .getByRole('link')
    .click();
  await frameList(page).waitFor();
}

export async function projectAction(page: Page, action: string, position = 1) {
  await projectItems(page)
    .nth(position - 1)
    .getByRole('button', { name: /^Actions for/ })
    .click();
  await button(page, action).click();
}

export async function rename(page: Page, name: string) {
  await projectAction(page, 'Rename');
  await page.getByLabel('Name', { exact: true }).fill(name);
  await button(page, 'Save').click();
  await projectItems(page).getByRole('link', { name, exact: true }).waitFor();
}

export const alertWith = (page: Page, text: string | RegExp) => page.getByRole('alert').filter({ hasText: text });
