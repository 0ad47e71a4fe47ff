// Reads and changes the app's database from outside the app.
import type { Project } from '../../src/project/project.ts';

/** Playwright's or Puppeteer's. */
interface Page {
  evaluate(script: string): Promise<unknown>;
  url(): string;
}

/** Runs `work` on one store, in the page, and gives `expression` of the result of the request that it returns. */
export function inStore<Argument>(
  page: Page,
  store: string,
  work: (store: IDBObjectStore, argument: Argument) => IDBRequest,
  argument?: Argument,
  expression = 'result',
) {
  return page.evaluate(`new Promise((resolve, reject) => {
    const opening = indexedDB.open('looplet');
    opening.onsuccess = () => {
      const transaction = opening.result.transaction('${store}', 'readwrite');
      const request = (${work})(transaction.objectStore('${store}'), ${JSON.stringify(argument)});
      transaction.oncomplete = () => resolve(((result) => ${expression})(request.result));
      transaction.onabort = () => reject(transaction.error);
      opening.result.close();
    };
  })`);
}

export const pictureCount = (page: Page) => inStore(page, 'pictures', (store) => store.count());

/** The record of the project that is open in the editor. */
export const openRecord = (page: Page) =>
  inStore(page, 'projects', (store, id) => store.get(id), page.url().split('/').pop() ?? '') as Promise<Project>;

export const lengthOf = (record: Project) => record.frames.reduce((sum, frame) => sum + frame.delay, 0);
