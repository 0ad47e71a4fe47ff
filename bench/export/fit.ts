// In the app: how well the size estimate holds, and how fully and how soon an export fits a limit.
// Usage: npx tsx bench/export/fit.ts CLIPS_FOLDER [gif,webp,mp4] [NAME,NAME...]
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodeApng } from '../../src/index.ts';
import { chooseFile, imported, withApp } from '../app-page.ts';
import { listClips, loadClip } from '../clips.ts';
import { watchedExport, worstEstimate } from './watched-export.ts';

/** Limits, as shares of the size without one. */
const SHARES = [0.6, 0.2];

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
      const plain = await watchedExport(page, format);
      const row: (typeof rows)[number] = {
        clip: clip.name,
        format,
        KB: Math.round(plain.bytes / 1000),
        ms: Math.round(plain.milliseconds),
        'estimate %': worstEstimate(plain),
      };
      for (const share of SHARES) {
        const limit = Math.round(plain.bytes * share);
        const fitted = await watchedExport(page, format, limit);
        row[`filled at ${share}`] = +(fitted.bytes / limit).toFixed(2);
        row[`time at ${share}`] = +(fitted.milliseconds / plain.milliseconds).toFixed(1);
      }
      rows.push(row);
      console.error(Object.values(row).join(' '));
    }
  });
}
console.table(rows);
