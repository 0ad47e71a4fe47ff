import { type Project, picturesOf } from '../../project/project.ts';
import { indexOf, pictureId, runOf } from '../picture-id.ts';
import { readRecords } from '../picture-reader.ts';
import { BACKUP_VERSION, packHeader } from './backup-header.ts';
import { loadChecksum, type Manifest } from './manifest.ts';

/** A picture needs those before it in its run, and none after. */
function lastNeededOfEachRun(project: Project): Map<string, number> {
  const last = new Map<string, number>();
  for (const picture of picturesOf(project))
    last.set(runOf(picture), Math.max(last.get(runOf(picture)) ?? 0, indexOf(picture)));
  return last;
}

/** Copies the stored pictures as they are. `onProgress` gets the share that is done. */
export async function writeBackup(name: string, project: Project, onProgress: (done: number) => void): Promise<Blob> {
  const checksumOf = await loadChecksum();
  const manifest: Manifest = { name, project, pictures: [] };
  const runs = lastNeededOfEachRun(project);
  // A Blob for each run, which the browser may move to disk, so that memory holds one run at a time.
  const parts: Blob[] = [];
  for (const [run, last] of runs) {
    const found: ArrayBuffer[] = [];
    for (const [index, record] of (await readRecords(run, 0, last)).entries()) {
      if (!(record instanceof ArrayBuffer)) continue;
      manifest.pictures.push({
        id: pictureId(run, index),
        bytes: record.byteLength,
        checksum: checksumOf(new Uint8Array(record)) >>> 0,
      });
      found.push(record);
    }
    parts.push(new Blob(found));
    onProgress(parts.length / runs.size);
  }
  const json = new TextEncoder().encode(JSON.stringify(manifest));
  const header = packHeader({
    version: BACKUP_VERSION,
    manifestBytes: json.length,
    manifestChecksum: checksumOf(json),
  });
  return new Blob([header, json, ...parts], { type: 'application/octet-stream' });
}
