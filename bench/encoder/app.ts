// In the built app: the time from Export to the finished file, against native gifski on the same frames.
// Usage: npx tsx bench/encoder/app.ts CLIPS_FOLDER [NAME,KIND...]
import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodeApng, encodeGif } from '../../src/index.ts';
import { button, chooseFile, imported, withApp } from '../app-page.ts';
import { chosenClips } from './clips.ts';
import { installPeers, nativeGifski } from './peers.ts';
import { millisecondsOf, printRatios } from './ratios.ts';

/** Runs in the page, so that the driver's delays stay out. */
function timeExport(): Promise<number> {
  const named = (name: string): HTMLButtonElement | undefined =>
    [...document.querySelectorAll('button')].find(({ textContent }) => textContent === name);
  return new Promise((resolve) => {
    const start = performance.now();
    const observer = new MutationObserver(() => {
      if (named('Download')?.disabled !== false) return;
      observer.disconnect();
      resolve(Math.round(performance.now() - start));
    });
    observer.observe(document.body, { subtree: true, childList: true, attributes: true });
    named('Export')?.click();
  });
}

installPeers();
const rows: { kind: string; ratio: number; [column: string]: string | number }[] = [];
for (const clip of chosenClips()) {
  const source = join(clip.scratch, 'clip.png');
  writeFileSync(source, await encodeApng(clip.frames));
  let app = 0;
  let bytes = 0;
  await withApp(async (page) => {
    await chooseFile(page, 'Import files', source);
    await imported(page);
    // A fresh page has no warm workers.
    await page.reload();
    await imported(page);
    await page.waitForTimeout(1500);
    app = await page.evaluate(timeExport);
    const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Download').click()]);
    bytes = statSync(await download.path()).size;
  });
  const gifski = await millisecondsOf(() => nativeGifski(90)(clip));
  const inOnePiece = (await encodeGif(clip.frames)).length;
  const ratio = +(app / gifski).toFixed(2);
  rows.push({
    clip: clip.name,
    kind: clip.kind,
    app,
    gifski,
    ratio,
    'bytes / library': +(bytes / inOnePiece).toFixed(3),
  });
}
console.table(rows);
printRatios('time in the app against native gifski', rows);
