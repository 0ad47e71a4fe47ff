import { portableFrames } from '../../../jobs/editing/flatten.ts';
import { insertFrames } from '../../../project/edits/frames.ts';
import type { Project, ProjectFrame } from '../../../project/project.ts';
import { rangeOf } from '../../../project/selection.ts';
import { loadAndHold } from '../../../storage/projects.ts';
import { runTask } from '../../shell/tasks.tsx';
import type { EditorSession } from '../session/editor-session.ts';

/** One undo step, which selects the new frames. `session.hold` must keep their pictures already. */
export function insertAndSelect(
  session: EditorSession,
  frames: readonly ProjectFrame[],
  at = session.afterSelection,
): void {
  const first = Math.min(at, session.count.value);
  if (session.edit('insert', (project) => insertFrames(project, first, frames)))
    session.select(rangeOf(first, first + frames.length - 1));
}

export function insertFrom(session: EditorSession, load: () => Promise<Project>, at?: number): Promise<void> {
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
