// All of an origin's IndexedDB as JSON, with ArrayBuffers in base64. Use it from a page that does not run the app.
import type { Page } from '@playwright/test';

export const NOT_THE_APP = 'icons/192.png';

export function dumpDatabases(page: Page) {
  return page.evaluate(async () => {
    const done = (request) =>
      new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
    const dump = [];
    for (const { name, version } of await indexedDB.databases()) {
      const database = await done(indexedDB.open(name));
      const stores = [];
      for (const storeName of database.objectStoreNames) {
        const store = database.transaction(storeName).objectStore(storeName);
        const [keys, values] = await Promise.all([done(store.getAllKeys()), done(store.getAll())]);
        const rows = values.map((value, row) =>
          value instanceof ArrayBuffer
            ? { key: keys[row], base64: new Uint8Array(value).toBase64() }
            : { key: keys[row], value },
        );
        stores.push({ name: storeName, keyPath: store.keyPath, rows });
      }
      database.close();
      dump.push({ name, version, stores });
    }
    return dump;
  });
}

export function loadDatabases(page: Page, dump) {
  return page.evaluate(async (dump) => {
    for (const { name, version, stores } of dump) {
      const opening = indexedDB.open(name, version);
      opening.onupgradeneeded = () => {
        for (const { name, keyPath, rows } of stores) {
          const store = opening.result.createObjectStore(name, { keyPath });
          for (const { key, value, base64 } of rows)
            store.put(base64 ? Uint8Array.fromBase64(base64).buffer : value, keyPath ? undefined : key);
        }
      };
      await new Promise((resolve) => opening.addEventListener('success', resolve));
      opening.result.close();
    }
  }, dump);
}
