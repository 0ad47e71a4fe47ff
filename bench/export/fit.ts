// In the app: how well the size estimate holds, and how fully and how soon an export fits a limit.
// Usage: npx tsx bench/export/fit.ts CLIPS_FOLDER [gif,webp,mp4] [NAME,NAME...]
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { encodeApng } from '../../src/index.ts';
import { chooseFile, imported, withApp } from '../app-page.ts';
import { listClips, loadClip } from '../clips.ts';

/** Limits, as shares of the size without one. */
const SHARES = [0.6, 0.2];
const UNITS: Record<string, number> = { B: 1, KB: 1e3, MB: 1e6 };

interface Watched {
  milliseconds: number;
  summary: string;
  /** What the dialog showed on the way: how much was done, and the estimate. */
  shown: [done: number, text: string][];
}

/** Presses Export, and follows the dialog to its end. It runs in the page, so that the driver's delays stay out. */
const WATCH_EXPORT = `new Promise((resolve) => {
  const shown = [];
  const started = performance.now();
  const observer = new MutationObserver(() => {
    const progress = document.querySelector('.export-progress');
    if (progress) shown.push([progress.querySelector('progress').value, progress.textContent]);
    const summary = document.querySelector('.export-summary')?.textContent || document.querySelector('.export-stage [role=alert]')?.textContent;
    if (!summary) return;
    observer.disconnect();
    resolve({ milliseconds: performance.now() - started, summary, shown });
  });
  observer.observe(document.body, { subtree: true, childList: true, characterData: true, attributes: true });
  [...document.querySelectorAll('button')].find((button) => button.textContent === 'Export').click();
})`;

/** Each export starts from a fresh page, so none finds the workers or the survey of another. */
async function exported(page: Page, format: string, limitBytes: number): Promise<Watched & { bytes: number }> {
  const settings = { format, limitBytes, limitFor: new URL(page.url()).hash };
  await page.evaluate(`localStorage.setItem('looplet.export', '${JSON.stringify(settings)}')`);
  await page.reload();
  await imported(page);
  await page.waitForTimeout(700);
  const watched: Watched = await page.evaluate(WATCH_EXPORT);
  return { ...watched, bytes: Number(watched.summary.match(/([\d,]+) bytes/)?.[1].replaceAll(',', '')) };
}

/** The largest error, in per cent, of the estimates shown from a fifth on. */
function worstEstimate({ shown, bytes }: Watched & { bytes: number }): number | string {
  const errors = shown
    .filter(([done]) => done >= 0.2)
    .map(([, text]) => text.match(/About ([\d.]+) (\w+)/))
    .map((match) => (match ? (100 * Number(match[1]) * UNITS[match[2]]) / bytes - 100 : Number.NaN));
  const known = errors.filter(Number.isFinite).sort((a, b) => Math.abs(b) - Math.abs(a));
  return known.length > 0 ? `${Math.round(known[0])}${known.length < errors.length ? ' (late)' : ''}` : 'none';
}

const [folder, formats = 'gif,webp,mp4', names] = process.argv.slice(2);
if (!folder) throw new Error('Give a folder with clips.json and its clips.');
const rows: Record<string, string | number>[] = [];
for (const clip of listClips(folder).filter(({ name }) => names?.split(',').includes(name) ?? true)) {
  await withApp(async (page, scratch) => {
    const source = join(scratch, 'clip.png');
    writeFileSync(source, await encodeApng(loadClip(folder, clip).frames));
    await chooseFile(page, 'Import files', source);
    await imported(page);
    for (const format of formats.split(',')) {
      const plain = await exported(page, format, 0);
      const row: (typeof rows)[number] = {
        clip: clip.name,
        format,
        KB: Math.round(plain.bytes / 1000),
        ms: Math.round(plain.milliseconds),
        'estimate %': worstEstimate(plain),
      };
      for (const share of SHARES) {
        const limit = Math.round(plain.bytes * share);
        const fitted = await exported(page, format, limit);
        row[`filled at ${share}`] = +(fitted.bytes / limit).toFixed(2);
        row[`time at ${share}`] = +(fitted.milliseconds / plain.milliseconds).toFixed(1);
      }
      rows.push(row);
      console.error(Object.values(row).join(' '));
    }
  });
}
console.table(rows);
