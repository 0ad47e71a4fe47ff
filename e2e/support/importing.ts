import type { Page } from '@playwright/test';
import type { Frame } from '../../src/animation/frame.ts';
import { encodeApng } from '../../src/formats/png/encode-apng.ts';
import { button, downloaded, expect } from './app.ts';
import { decodeInBrowser } from './image-decoder.ts';
import { inStore, PROJECTS, pictureCount } from './stored.ts';

export type Upload = string | { name: string; bytes: Uint8Array };

/** Picks paths, or files made in memory, in the chooser that `opener` opens. */
export async function chooseFiles(page: Page, files: Upload[], opener = 'Import files') {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, opener).click()]);
  const paths = files.filter((file) => typeof file === 'string');
  const made = files.flatMap((file) =>
    typeof file === 'string' ? [] : { name: file.name, mimeType: '', buffer: Buffer.from(file.bytes) },
  );
  await chooser.setFiles(paths.length > 0 ? paths : made);
}

export const importFinished = (page: Page) => expect(button(page, 'Export')).toBeEnabled({ timeout: 100_000 });

/** From the gallery to the editor, for files that ask no question first. */
export async function importFiles(page: Page, ...files: Upload[]) {
  await chooseFiles(page, files);
  await importFinished(page);
}

/** Imports frames exactly, through an APNG. */
export async function importFrames(page: Page, frames: Frame[], plays = 0) {
  await importFiles(page, { name: 'frames.png', bytes: await encodeApng(frames, { plays }) });
}

/** `choose` sets the format's options in the open dialog. */
export async function exportAs(page: Page, format: string, choose?: () => Promise<unknown>) {
  await button(page, 'Export').click();
  await page.getByLabel('Format', { exact: true }).selectOption(format);
  await choose?.();
  const file = await downloaded(page);
  await page.getByRole('dialog').getByRole('button', { name: 'Close' }).click();
  return file;
}

/** The open project's frames, as the browser's own decoder reads them from a lossless export. */
export async function projectFrames(page: Page) {
  return decodeInBrowser(page, (await exportAs(page, 'apng')).bytes, 'image/png');
}

export async function typeInto(page: Page, label: string, value: number) {
  await page.getByRole('spinbutton', { name: label, exact: true }).fill(String(value));
  await page.keyboard.press('Tab');
}

export async function storedCounts(page: Page) {
  return { projects: await inStore(page, PROJECTS, (store) => store.count()), pictures: await pictureCount(page) };
}
