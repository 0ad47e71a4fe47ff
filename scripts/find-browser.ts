import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

function findProgram(setting: string, names: readonly string[]): string | undefined {
  const chosen = process.env[setting];
  if (chosen && !existsSync(chosen)) throw new Error(`${setting} names ${chosen}, which does not exist.`);
  if (chosen) return chosen;
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** Looks at the LOOPLET_CHROMIUM setting, then on PATH, then among Playwright's downloads. */
export function findChromium(): string | undefined {
  const names = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
  const downloaded = chromium.executablePath();
  return findProgram('LOOPLET_CHROMIUM', names) ?? (existsSync(downloaded) ? downloaded : undefined);
}

/** Looks at the LOOPLET_FIREFOX setting, then on PATH. */
export function findFirefox(): string | undefined {
  return findProgram('LOOPLET_FIREFOX', ['firefox-esr', 'firefox']);
}
