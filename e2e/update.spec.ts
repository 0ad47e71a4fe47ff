import { appendFileSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { button, expect, exportGif, framesKept, startRecording, stopRecording, test } from './support/app.ts';
import { APP_FOLDER, startServer } from './support/server.ts';

test.use({ serviceWorkers: 'allow' });

/** A copy of the app whose page carries a mark, and whose service worker lists that page as changed. */
function nextVersion(folder: string) {
  cpSync(APP_FOLDER, folder, { recursive: true });
  appendFileSync(join(folder, 'index.html'), '<meta name="next-version">');
  const worker = join(folder, 'service-worker.js');
  const code = readFileSync(worker, 'utf8');
  writeFileSync(worker, code.replace(/(revision["`]?:\s*["`])(?=\w+["`],\s*"?url"?:\s*["`]index\.html)/, '$1next'));
  expect(readFileSync(worker, 'utf8')).not.toBe(code);
  return folder;
}

test('a new version is offered, and accepting it leaves a recording tab alone', async ({ page, context, server }) => {
  const isNext = (tab) => tab.locator('meta[name="next-version"]').count();
  await page.goto('./');
  await page.getByText('Ready to work offline').waitFor();
  await startRecording(page);

  await server.stop();
  const next = await startServer(nextVersion(test.info().outputPath('next')), server.port);
  const other = await context.newPage();
  await other.goto('./');
  await other.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await button(other, 'Update').click();
  await expect.poll(() => isNext(other).catch(() => 0)).toBe(1);
  await next.stop();

  await expect(button(page, 'Update')).toHaveCount(0);
  await framesKept(page, 10);
  await stopRecording(page);
  expect((await exportGif(page)).frames.length).toBeGreaterThan(5);
  expect(await isNext(page)).toBe(0);
  await button(page, 'Update').click();
  await expect.poll(() => isNext(page).catch(() => 0)).toBe(1);
});
