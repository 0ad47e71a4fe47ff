// Each source's pictures have a database of their own. Chromium gives back the space of a deleted database, while
// deleted rows take up to twice their size until it next compacts, which a full disk keeps it from ever doing.
import { type DBSchema, deleteDB, type IDBPDatabase, openDB } from 'idb';
import type { PictureId } from '../project/project.ts';

const PREFIX = 'looplet-pictures-';
const SWEEPER = 'looplet-sweeper';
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

/** Makes an empty database, and deletes it after `work`. In Chromium, each deletion runs a compaction. */
async function withSweeper(work?: () => Promise<void>): Promise<void> {
  await openDB(SWEEPER).then(
    (sweeper) => sweeper.close(),
    () => {},
  );
  await work?.();
  await deleteDB(SWEEPER);
  await new Promise((resolve) => setTimeout(resolve, COMPACTION_MS));
}

/** Chromium 156 needs two more compactions before the files are gone, the first over keys newer than the source's. */
export async function deleteSource(source: string): Promise<void> {
  await withSweeper(() => deleteDB(PREFIX + source));
  await withSweeper();
}
