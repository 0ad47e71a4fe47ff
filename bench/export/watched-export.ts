import type { Page } from '@playwright/test';
import { imported } from '../app-page.ts';

const UNITS: Record<string, number> = { B: 1, KB: 1e3, MB: 1e6 };

interface Watched {
  milliseconds: number;
  summary: string;
  /** What the dialog showed on the way: how much was done, and the estimate. */
  shown: [done: number, text: string][];
}

export interface WatchedExport extends Watched {
  bytes: number;
}

/** Presses Export, and follows the dialog to its end. It runs in the page, so that the driver's delays stay out. */
function pressAndWatch(): Promise<Watched> {
  const textOf = (selector: string): string => document.querySelector(selector)?.textContent ?? '';
  return new Promise((resolve) => {
    const shown: Watched['shown'] = [];
    const started = performance.now();
    const observer = new MutationObserver(() => {
      const progress = document.querySelector<HTMLProgressElement>('.export-progress progress');
      if (progress) shown.push([progress.value, textOf('.export-progress')]);
      const summary = textOf('.export-summary') || textOf('.export-stage [role=alert]');
      if (!summary) return;
      observer.disconnect();
      resolve({ milliseconds: performance.now() - started, summary, shown });
    });
    observer.observe(document.body, { subtree: true, childList: true, characterData: true, attributes: true });
    [...document.querySelectorAll('button')].find(({ textContent }) => textContent === 'Export')?.click();
  });
}

/** Exports the open project from a fresh page, which has no warm workers and no survey. A limit of 0 is none. */
export async function watchedExport(page: Page, format = 'gif', limitBytes = 0): Promise<WatchedExport> {
  const settings = JSON.stringify({ format, limitBytes, limitFor: new URL(page.url()).hash });
  await page.evaluate((stored) => localStorage.setItem('looplet.export', stored), settings);
  await page.reload();
  await imported(page);
  await page.waitForTimeout(1000);
  const watched = await page.evaluate(pressAndWatch);
  return { ...watched, bytes: Number(watched.summary.match(/([\d,]+) bytes/)?.[1].replaceAll(',', '')) };
}

/** The largest error, in per cent, of the estimates shown from a fifth on. Late if there was none yet at a fifth. */
export function worstEstimate({ shown, bytes }: WatchedExport): string {
  const errors = shown
    .filter(([done]) => done >= 0.2)
    .map(([, text]) => text.match(/About ([\d.]+) (\w+)/))
    .map((match) => (match ? (100 * Number(match[1]) * UNITS[match[2]]) / bytes - 100 : Number.NaN));
  const known = errors.filter(Number.isFinite).sort((a, b) => Math.abs(b) - Math.abs(a));
  return known.length > 0 ? `${Math.round(known[0])}${known.length < errors.length ? ' (late)' : ''}` : 'none';
}
