import type { Page } from '@playwright/test';
import { button, expect } from './app.ts';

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
