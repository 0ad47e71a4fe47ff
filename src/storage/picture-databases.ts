// Each source's pictures have a database of their own. Chromium gives back the space of a deleted database, while
// deleted rows take up to twice their size until it next compacts, which a full disk keeps it from ever doing.
import { type DBSchema, deleteDB, type IDBPDatabase, openDB } from 'idb';
import type { PictureId } from '../project/project.ts';

const PREFIX = 'looplet-pictures-';
/** Empty databases. Two do the work, and the third stands in when Chromium runs two compactions as one. */
const SWEEPERS = ['looplet-sweeper-1', 'looplet-sweeper-2', 'looplet-sweeper-3'];
/** A compaction runs in the background, and says nothing when it is done. */
const COMPACTION_MS = 150;

interface PictureSchema extends DBSchema {
  pictures: { key: PictureId; value: ArrayBuffer };
}
type PictureDatabase = IDBPDatabase<PictureSchema>;

const opened = new Map<string, Promise<PictureDatabase>>();

/** Fails if the source has no database, unless it is to be created. */
export function pictureDatabase(source: string, { create = false } = {}): Promise<PictureDatabase> {
  const known = opened.get(source);
  if (known) return known;
  const forget = (): void => void opened.delete(source);
  const opening: Promise<PictureDatabase> = openDB<PictureSchema>(PREFIX + source, 1, {
    upgrade(created, _from, _to, transaction): void {
      if (create) return void created.createObjectStore('pictures');
      transaction.done.catch(() => {});
      transaction.abort();
    },
    blocking(): void {
      forget();
      void opening.then((connection) => connection.close());
    },
    terminated: forget,
  });
  opening.catch(forget);
  opened.set(source, opening);
  return opening;
}

/** Empty in browsers that cannot list their databases. */
export async function storedSources(): Promise<string[]> {
  const databases = (await indexedDB.databases?.()) ?? [];
  return databases.flatMap(({ name }) => (name?.startsWith(PREFIX) ? name.slice(PREFIX.length) : []));
}

/**
 * Chromium 156 needs two more compactions before the files are gone, and runs one whenever a database is deleted.
 * They reach the source's files only for databases that were there already when the source went.
 */
export async function deleteSource(source: string): Promise<void> {
  await Promise.allSettled(SWEEPERS.map(async (name) => (await openDB(name)).close()));
  await deleteDB(PREFIX + source);
  for (const name of SWEEPERS) {
    await new Promise((resolve) => setTimeout(resolve, COMPACTION_MS));
    await deleteDB(name);
  }
}
