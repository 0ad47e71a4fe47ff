import { type DBSchema, type IDBPDatabase, type IDBPTransaction, openDB, type StoreNames } from 'idb';
import type { Size } from '../animation/frame.ts';
import type { PictureId, Project } from '../project/project.ts';
import { explainWriteError, outdatedError, unavailableError } from './storage-error.ts';

const NAME = 'looplet';
const VERSION = 1;

/** What the gallery needs to list a project. */
export interface ProjectEntry {
  id: string;
  name: string;
  /** Milliseconds since 1970. */
  createdAt: number;
  /** Counts the saves, so that a tab can tell that another has saved since it read. */
  revision: number;
  /** Of one play, in milliseconds. */
  length: number;
  /** The runs that hold its pictures. */
  runs: string[];
  /** Set while the frames are in the journal and there is no project record yet. */
  recording?: Pick<Project, 'origin' | 'pixelRatio'>;
  /** The recording was cut off, and has not been edited since. */
  recovered?: boolean;
}

/** One frame of a recording. Times are milliseconds of recording. */
export interface JournalRow extends Size {
  picture: PictureId;
  start: number;
  /** It was on show at least until then. */
  end: number;
}

export interface Schema extends DBSchema {
  entries: { key: string; value: ProjectEntry };
  projects: { key: string; value: Project };
  journal: { key: [project: string, frame: number]; value: JournalRow };
  /** The bytes of each run's pictures. */
  runs: { key: string; value: number };
}

export type Store = StoreNames<Schema>;
export type Transaction<Mode extends IDBTransactionMode = 'readwrite'> = IDBPTransaction<Schema, Store[], Mode>;

/** Why the database is out of reach: another tab holds an older version open, or has put a newer one in place. */
export type DatabaseTrouble = 'blocked' | 'outdated';

let opened: Promise<IDBPDatabase<Schema>> | undefined;
let reportTrouble: ((trouble: DatabaseTrouble) => void) | undefined;

export function onDatabaseTrouble(listener: (trouble: DatabaseTrouble) => void): void {
  reportTrouble = listener;
}

async function open(): Promise<IDBPDatabase<Schema>> {
  try {
    const connection = await openDB<Schema>(NAME, VERSION, {
      upgrade(created): void {
        created.createObjectStore('entries', { keyPath: 'id' });
        for (const store of ['projects', 'journal', 'runs'] as const) created.createObjectStore(store);
      },
      blocked: () => reportTrouble?.('blocked'),
      blocking(_current, wanted): void {
        connection.close();
        opened = undefined;
        if (wanted !== null) reportTrouble?.('outdated');
      },
      terminated(): void {
        opened = undefined;
      },
    });
    return connection;
  } catch (error) {
    opened = undefined;
    if (!(error instanceof Error && error.name === 'VersionError')) throw unavailableError(error);
    reportTrouble?.('outdated');
    throw outdatedError();
  }
}

export async function database(): Promise<IDBPDatabase<Schema>> {
  // After a pause, so that a failure inside open() clears the promise and the next call tries again.
  opened ??= Promise.resolve().then(open);
  return opened;
}

/** Runs `work` in the transaction, all or nothing. It may await nothing but requests of that transaction. */
export async function commit<Open extends Pick<Transaction, 'done' | 'error' | 'abort'>, Result>(
  transaction: Open,
  work: (transaction: Open) => Result | Promise<Result>,
): Promise<Result> {
  const working = (async (): Promise<Result> => work(transaction))();
  try {
    // A full disk may show only when the transaction commits.
    return (await Promise.all([working, transaction.done]))[0];
  } catch (error) {
    const cause = transaction.error ?? error;
    try {
      transaction.abort();
    } catch {
      // It had ended already.
    }
    throw explainWriteError(cause);
  }
}

export async function write<Result>(
  stores: Store[],
  work: (transaction: Transaction) => Result | Promise<Result>,
): Promise<Result> {
  return commit((await database()).transaction(stores, 'readwrite'), work);
}
