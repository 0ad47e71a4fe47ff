// Each source's pictures have a database of their own. Chromium gives back the space of a deleted database, while
// deleted rows take up to twice their size until it next compacts, which a full disk keeps it from ever doing.
import { type DBSchema, deleteDB, type IDBPDatabase, openDB } from 'idb';
import type { PictureId } from '../project/project.ts';

const PREFIX = 'looplet-pictures-';
const SWEEPER = 'looplet-sweeper';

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

export async function deleteSource(source: string): Promise<void> {
  await deleteDB(PREFIX + source);
  // Chromium removes a deleted database's files only when it next deletes one.
  await openDB(SWEEPER).then(
    (sweeper) => sweeper.close(),
    () => {},
  );
  await deleteDB(SWEEPER);
}
