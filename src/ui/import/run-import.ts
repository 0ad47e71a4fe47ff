import { inNaturalOrder } from '../../formats/batch/natural-order.ts';
import type { ChosenFile, FileNote } from '../../formats/batch/part.ts';
import { kindOf } from '../../formats/decoding/sniff.ts';
import { openBackup } from '../../jobs/backup.ts';
import { isBackup } from '../../storage/backup/backup-header.ts';
import { messageOf } from '../controls/callouts.tsx';
import { editorHash, goTo } from '../shell/routes.ts';
import { runTask } from '../shell/tasks.tsx';
import { askAboutSheet, askAboutVideo } from './ask-first.tsx';
import { drawSvg, isSvg } from './draw-svg.ts';
import { type ImportOptions, openSession } from './import-state.ts';
import { insertBatch, openBatch } from './store-batch.ts';
import { tellNotes } from './tell-notes.ts';

function restore(file: File): Promise<void> {
  return runTask(
    'Opening the backup',
    `“${file.name}” could not be opened, and nothing was changed.`,
    async (control) => goTo(editorHash(await openBackup(file, control))),
  );
}

/** Undefined for a file that gives the batch no frames: a backup, or one whose dialog was cancelled. */
async function choose(file: File, alone: boolean, asSheet: boolean): Promise<ChosenFile | undefined> {
  const kind = await kindOf(file);
  if (kind === 'video') return askAboutVideo(file);
  if (!kind && (await isBackup(file))) return void (await restore(file));
  const chosen = !kind && (await isSvg(file)) ? await drawSvg(file) : { name: file.name, file };
  const mayBeSheet = alone && (kind === 'png' || kind === 'gif' || kind === 'webp');
  return asSheet || mayBeSheet ? askAboutSheet(chosen, asSheet) : chosen;
}

/** Asks what must be asked, then joins the frames of all files, in natural order. */
export async function runImport(files: readonly File[], { into, asSheet = false }: ImportOptions): Promise<void> {
  const batch: ChosenFile[] = [];
  const failures: FileNote[] = [];
  for (const file of inNaturalOrder(files, ({ name }) => name)) {
    try {
      const chosen = await choose(file, files.length === 1, asSheet);
      if (chosen) batch.push(chosen);
    } catch (error) {
      failures.push({ name: file.name, message: messageOf(error) });
    }
  }
  tellNotes({ failures, warnings: [], skipped: [] });
  if (batch.length > 0) await (into && into === openSession.value ? insertBatch(batch, into) : openBatch(batch));
}
