// Bringing frames into the open project from the clipboard, another project or a new recording.
import { signal } from '@preact/signals';
import type { SourceKind } from '../../capture/source-kind.ts';
import { portableFrames } from '../../jobs/editing/flatten.ts';
import { insertFrames, selectedFrames } from '../../project/edits/frames.ts';
import { withGeneralCovers } from '../../project/edits/layers.ts';
import type { Project, ProjectFrame } from '../../project/project.ts';
import { rangeOf } from '../../project/selection.ts';
import { PictureHold } from '../../storage/clean-up.ts';
import { loadAndHold } from '../../storage/projects.ts';
import { goTo, recorderHash, route } from '../shell/routes.ts';
import { runTask } from '../shell/tasks.tsx';
import type { EditorSession } from './session/editor-session.ts';

const afterSelection = ({ selection }: EditorSession): number => (selection.value.at(-1) ?? 0) + 1;

/** One undo step, which selects the new frames. `session.hold` must keep their pictures already. */
function insertAndSelect(session: EditorSession, frames: readonly ProjectFrame[], at = afterSelection(session)): void {
  const first = Math.min(at, session.count.value);
  if (session.edit('insert', (project) => insertFrames(project, first, frames)))
    session.select(rangeOf(first, first + frames.length - 1));
}

function insertFrom(session: EditorSession, load: () => Promise<Project>, at?: number): Promise<void> {
  return runTask('Inserting frames', 'The frames could not be inserted, and nothing was changed.', async (control) =>
    insertAndSelect(session, await portableFrames(await load(), session.hold, control), at),
  );
}

export function insertProject(session: EditorSession, id: string, at?: number): Promise<void> {
  const load = async (): Promise<Project> => {
    const stored = await loadAndHold(id, session.hold);
    if (!stored) throw new Error('That project has been deleted.');
    return stored.project;
  };
  return insertFrom(session, load, at);
}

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

/** A recording that is being made for a project. `made` is its id, once there is one. */
let errand: { into: string; at: number; made?: string } | undefined;

export function recordInto(session: EditorSession, kind: SourceKind): void {
  if (session.refusesEdits()) return;
  const started = { into: session.autosave.entry.value.id, at: afterSelection(session) };
  const home = route.peek();
  errand = started;
  const stop = route.subscribe((now) => {
    if (now === home || now.screen === 'recorder') return;
    stop();
    // The recorder goes on to the editor of what it recorded. Anything else means that the user gave up.
    errand = now.screen === 'editor' && now.id !== started.into ? { ...started, made: now.id } : undefined;
    if (errand) history.back();
  });
  goTo(recorderHash(kind));
}

/** Whether this project is only passed through, on the way back to the one that it was recorded for. */
export const isOnErrand = (id: string): boolean => errand?.made === id;

/** Inserts the recording that was just made for this project, if there is one. */
export function finishErrand(session: EditorSession): void {
  const done = errand;
  errand = undefined;
  if (done?.made && done.into === session.autosave.entry.value.id) void insertProject(session, done.made, done.at);
}
