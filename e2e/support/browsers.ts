// Browsers other than the one that each test gets by default.
import { execFileSync } from 'node:child_process';
import { type Browser, chromium } from '@playwright/test';
import { chromiumOptions } from './chromium.ts';

/** Runs `work` in a Chromium with these flags, and closes it whatever happens. */
export async function withChromium(flags: string[], work: (browser: Browser) => Promise<unknown>) {
  const browser = await chromium.launch(chromiumOptions(flags));
  try {
    await work(browser);
  } finally {
    await browser.close();
  }
}

/** A process and all that it started. */
export function processTree(root: number): number[] {
  const rows = execFileSync('ps', ['-A', '-o', 'pid=,ppid='], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((row) => row.trim().split(/\s+/).map(Number));
  const tree = [root];
  for (const parent of tree) tree.push(...rows.filter((row) => row[1] === parent).map(([id]) => id));
  return tree;
}

export async function processesOf(browser: Browser) {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
  return processInfo.filter(({ type }) => type === 'browser').flatMap(({ id }) => processTree(id));
}

export function signalAll(processes: number[], signal: NodeJS.Signals) {
  for (const id of processes) {
    try {
      process.kill(id, signal);
    } catch {
      // It has ended by itself.
    }
  }
}
