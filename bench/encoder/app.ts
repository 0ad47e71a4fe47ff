// In the built app: the time from Export to the finished file, against native gifski on the same frames.
// Usage: npx tsx bench/encoder/app.ts CLIPS_FOLDER [NAME,KIND...]
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodeApng, encodeGif } from '../../src/index.ts';
import { chooseFile, imported, withApp } from '../app-page.ts';
import { watchedExport } from '../export/watched-export.ts';
import { chosenClips } from './clips.ts';
import { installPeers, nativeGifski } from './peers.ts';
import { millisecondsOf, printRatios } from './ratios.ts';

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
    ({ milliseconds: app, bytes } = await watchedExport(page));
  });
  const gifski = await millisecondsOf(() => nativeGifski(90)(clip));
  const inOnePiece = (await encodeGif(clip.frames)).length;
  const ratio = +(app / gifski).toFixed(2);
  rows.push({
    clip: clip.name,
    kind: clip.kind,
    app: Math.round(app),
    gifski,
    ratio,
    'bytes / library': +(bytes / inOnePiece).toFixed(3),
  });
}
console.table(rows);
printRatios('time in the app against native gifski', rows);
