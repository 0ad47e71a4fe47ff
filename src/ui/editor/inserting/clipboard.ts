import { signal } from '@preact/signals';
import { selectedFrames } from '../../../project/edits/frames.ts';
import { withGeneralCovers } from '../../../project/edits/layers.ts';
import type { Project } from '../../../project/project.ts';
import { PictureHold } from '../../../storage/clean-up.ts';
import type { EditorSession } from '../session/editor-session.ts';
import { insertAndSelect, insertFrom } from './insert-frames.ts';

/** Lasts as long as the tab, and keeps its pictures even if their project is deleted. */
const clipboard = signal<{ projectId: string; copied: Project; hold: PictureHold } | undefined>(undefined);

export const canPaste = (): boolean => clipboard.value !== undefined;

export function copyFrames(session: EditorSession): void {
  const project = session.project.value;
  const frames = selectedFrames(project, session.selection.value);
  const copied = { ...project, frames, trimmed: { before: [], after: [] }, loopFade: undefined };
  const [hold, earlier] = [new PictureHold(), clipboard.value?.hold];
  clipboard.value = { projectId: session.autosave.entry.value.id, copied, hold };
  void hold.addProject(copied).then(() => earlier?.release());
}

export async function pasteFrames(session: EditorSession): Promise<void> {
  if (!clipboard.value) return;
  const { projectId, copied } = clipboard.value;
  if (projectId !== session.autosave.entry.value.id) return insertFrom(session, async () => copied);
  await session.hold.addProject(copied);
  insertAndSelect(session, withGeneralCovers(session.project.value, copied.frames));
}
