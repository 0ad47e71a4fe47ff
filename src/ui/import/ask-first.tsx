// The files that need a choice before they are read.
import type { ChosenFile } from '../../formats/batch/part.ts';
import type { VideoChoice } from '../../formats/video/video-choice.ts';
import { describeVideo, findSheet } from '../../jobs/import/import.ts';
import { runTask } from '../shell/tasks.tsx';
import { ask } from './import-state.ts';
import { type SheetAnswer, SheetDialog } from './sheet-dialog.tsx';
import { failureOf } from './tell-notes.ts';
import { VideoDialog } from './video-dialog.tsx';

/** Undefined if it failed, which the user is told, or was cancelled. */
async function lookAt<Result>(
  name: string,
  look: (signal: AbortSignal) => Promise<Result>,
): Promise<{ found: Result } | undefined> {
  let result: { found: Result } | undefined;
  await runTask('Reading the file', failureOf(name), async ({ signal }) => {
    result = { found: await look(signal) };
  });
  return result;
}

export async function askAboutVideo(file: File): Promise<ChosenFile | undefined> {
  const facts = (await lookAt(file.name, (signal) => describeVideo(file, signal)))?.found;
  const video = facts && (await ask<VideoChoice>((answer) => <VideoDialog {...{ file, facts, answer }} />));
  return video && { name: file.name, file, video };
}

export async function askAboutSheet(chosen: ChosenFile, insists: boolean): Promise<ChosenFile | undefined> {
  const { name, file } = chosen;
  const looked = await lookAt(name, (signal) => findSheet(file, insists, signal));
  const found = looked?.found;
  if (!found) return looked && chosen;
  const sheet = await ask<SheetAnswer>((answer) => <SheetDialog {...{ name, found, answer }} guessed={!insists} />);
  return sheet === 'whole' ? chosen : sheet && { ...chosen, sheet };
}
