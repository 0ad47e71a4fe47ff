import { type Project, picturesOf } from '../project/project.ts';
import { announceChange } from './changes.ts';
import { database, type ProjectEntry, write } from './database.ts';
import { holdLock, ifNotHeld, type Release } from './locks.ts';
import { pictureRange, runOf, sourceOf } from './picture-id.ts';

const lockOf = (source: string): string => `looplet-source-${source}`;

export function runsOf(project: Project): string[] {
  return [...new Set([...picturesOf(project)].map(runOf))];
}

/** Keeps clean-up, in every tab, away from pictures that no saved project may name: Undo's, or ones being written. */
export class PictureHold {
  readonly #held = new Map<string, Promise<Release>>();

  /** Resolves once they are safe. */
  async addSources(sources: readonly string[]): Promise<void> {
    for (const source of sources)
      if (!this.#held.has(source)) this.#held.set(source, holdLock(lockOf(source), 'shared'));
    await Promise.all(this.#held.values());
  }

  addProject(project: Project): Promise<void> {
    return this.addSources(runsOf(project).map(sourceOf));
  }

  /** Lets go, and frees what is no longer needed. */
  async release(): Promise<void> {
    const held = [...this.#held.values()];
    this.#held.clear();
    await Promise.all(held.map(async (release) => (await release)()));
    await cleanUp();
  }
}

function unusedAmong(runs: readonly string[], entries: readonly ProjectEntry[]): string[] {
  const used = new Set(entries.flatMap((entry) => entry.runs));
  const inJournal = new Set(entries.filter((entry) => entry.recording).map((entry) => entry.id));
  return runs.filter((run) => !used.has(run) && !inJournal.has(sourceOf(run)));
}

async function deleteUnused(runs: readonly string[]): Promise<void> {
  await write(['entries', 'runs', 'pictures'], async (transaction) => {
    // Looked at again, because a project may have been saved before the lock was won.
    const unused = unusedAmong(runs, await transaction.objectStore('entries').getAll());
    await Promise.all(
      unused.flatMap((run) => [
        transaction.objectStore('pictures').delete(pictureRange(run)),
        transaction.objectStore('runs').delete(run),
      ]),
    );
  });
  announceChange();
}

/** Deletes the runs that no project names and nobody holds. Never fails: what it misses, the next call gets. */
export async function cleanUp(): Promise<void> {
  try {
    const connection = await database();
    const unused = unusedAmong(await connection.getAllKeys('runs'), await connection.getAll('entries'));
    for (const source of new Set(unused.map(sourceOf))) {
      await ifNotHeld(lockOf(source), () => deleteUnused(unused.filter((run) => sourceOf(run) === source)));
    }
  } catch (error) {
    console.warn('Unused pictures could not be cleaned up.', error);
  }
}
