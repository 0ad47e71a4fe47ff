// The life of a recording's entry: begun, then sealed into a project by its own tab or, after a crash, by any other.
import { type ProjectEntry, write } from './database.ts';
import { holdLock, ifNotHeld } from './locks.ts';
import { changeProject, getProject, newEntry, putProject, removeProject } from './projects.ts';
import { isStorageFull } from './storage-error.ts';

const lockOf = (id: string): string => `looplet-recording-${id}`;

export interface OpenRecording {
  /** The project's id, and the source of its pictures. */
  id: string;
  /** Returns whether there is a project, which there is not if no frame came. */
  finish(): Promise<boolean>;
}

async function seal(id: string, marks: Pick<ProjectEntry, 'recovered'>): Promise<boolean> {
  try {
    return await changeProject(id, async (transaction) => {
      const stored = await getProject(transaction, id);
      if (!stored) await removeProject(transaction, id);
      else if (stored.entry.recording)
        await putProject(transaction, { ...stored, entry: { ...stored.entry, ...marks } });
      return stored !== undefined;
    });
  } catch (error) {
    // The journal stays, and the project opens from it until there is room.
    if (isStorageFull(error)) return true;
    throw error;
  }
}

export async function beginRecording(
  name: string,
  recording: NonNullable<ProjectEntry['recording']>,
): Promise<OpenRecording> {
  const entry = { ...newEntry(name), recording };
  const { id } = entry;
  const release = await holdLock(lockOf(id), 'exclusive');
  try {
    await write(['entries'], (transaction) => transaction.objectStore('entries').put(entry));
  } catch (error) {
    await release();
    throw error;
  }
  return { id, finish: () => seal(id, {}).finally(release) };
}

/** Turns a recording that was cut off into a project. Returns false if it is still running in some tab. */
export function recoverRecording(id: string): Promise<boolean> {
  return ifNotHeld(lockOf(id), () => seal(id, { recovered: true }));
}
