// Draws the PNG icons in public/icons/ from public/icon.svg.
import { readFileSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { findChromium } from './find-browser.ts';

const rounded = readFileSync('public/icon.svg', 'utf8');
// The system cuts its own shape out of this one, and keeps only the middle for certain.
const fullBleed = rounded.replace('rx="15"', '').replace('id="mark"', 'transform="translate(6.4 6.4) scale(.8)"');
const ICONS: [name: string, side: number, svg: string][] = [
  ['192', 192, rounded],
  ['512', 512, rounded],
  ['maskable', 512, fullBleed],
  ['apple-touch', 180, fullBleed],
];

const browser = await chromium.launch({ executablePath: findChromium() });
for (const [name, side, svg] of ICONS) {
  const page = await browser.newPage({ viewport: { width: side, height: side } });
  await page.setContent(`<style>body { margin: 0 } svg { display: block }</style>${svg}`);
  await page.screenshot({ path: `public/icons/${name}.png`, omitBackground: true });
}
await browser.close();
