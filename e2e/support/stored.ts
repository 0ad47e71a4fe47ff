// Reads and changes the app's database from outside the app.
import type { Project } from '../../src/project/project.ts';

/** Playwright's or Puppeteer's. */
interface Page {
  evaluate(script: string): Promise<unknown>;
  url(): string;
}

type Store = readonly [database: string, store: string];

export const PROJECTS: Store = ['looplet', 'projects'];
export const storeOf = (picture: string): Store => [`looplet-pictures-${picture.split('-')[0]}`, 'pictures'];

/** Runs `work` on one store, in the page, and gives `expression` of the result of the request that it returns. */
export function inStore<Argument>(
  page: Page,
  [database, store]: Store,
  work: (store: IDBObjectStore, argument: Argument) => IDBRequest,
  argument?: Argument,
  expression = 'result',
) {
  return page.evaluate(`new Promise((resolve, reject) => {
    const opening = indexedDB.open('${database}');
    opening.onsuccess = () => {
      const transaction = opening.result.transaction('${store}', 'readwrite');
      const request = (${work})(transaction.objectStore('${store}'), ${JSON.stringify(argument)});
      transaction.oncomplete = () => resolve(((result) => ${expression})(request.result));
      transaction.onabort = () => reject(transaction.error);
      opening.result.close();
    };
  })`);
}

export async function pictureIds(page: Page) {
  // One script, so that a database that is deleted meanwhile is passed over, and not made again.
  return (await page.evaluate(`indexedDB.databases().then((databases) => Promise.all(
    databases.filter(({ name }) => name.startsWith('looplet-pictures-')).map(({ name }) => new Promise((resolve) => {
      const opening = indexedDB.open(name);
      opening.onupgradeneeded = () => opening.transaction.abort();
      opening.onerror = () => resolve([]);
      opening.onsuccess = () => {
        opening.result.transaction('pictures').objectStore('pictures').getAllKeys().onsuccess = ({ target }) => resolve(target.result);
        opening.result.close();
      };
    })),
  )).then((ids) => ids.flat())`)) as string[];
}

export const pictureCount = async (page: Page) => (await pictureIds(page)).length;

/** The record of the project that is open in the editor. */
export const openRecord = (page: Page) =>
  inStore(page, PROJECTS, (store, id) => store.get(id), page.url().split('/').pop() ?? '') as Promise<Project>;

export const lengthOf = (record: Project) => record.frames.reduce((sum, frame) => sum + frame.delay, 0);
