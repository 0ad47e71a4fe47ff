import { PrecacheController, type PrecacheEntry } from 'workbox-precaching';
import { keepSharedFiles, SHARE_TARGET } from '../src/storage/shared-files.ts';

declare const self: ServiceWorkerGlobalScope & { __WB_MANIFEST: PrecacheEntry[] };

const precache = new PrecacheController();
precache.addToCacheList(self.__WB_MANIFEST);

async function activate(event: ExtendableEvent): Promise<void> {
  await self.clients.claim();
  // Other tabs still run the old version and may load more of it. Its files go at a later update.
  if ((await self.clients.matchAll()).length <= 1) await precache.activate(event);
}

async function answer(request: Request): Promise<Response> {
  const { origin, pathname } = new URL(request.url);
  const address = origin + pathname;
  const current = await precache.matchPrecache(address === self.registration.scope ? 'index.html' : address);
  return current ?? (await caches.match(address)) ?? fetch(request);
}

async function receiveShare(request: Request): Promise<Response> {
  // The page finds nothing under an empty id, and says so.
  const id = await request
    .formData()
    .then(keepSharedFiles)
    .catch(() => '');
  return Response.redirect(`${self.registration.scope}#/shared/${id}`, 303);
}

self.addEventListener('install', (event) => void precache.install(event));
self.addEventListener('activate', (event) => event.waitUntil(activate(event)));
self.addEventListener('message', ({ data }) => data === 'activate' && self.skipWaiting());
self.addEventListener('fetch', (event) => {
  const { request } = event;
  const { scope } = self.registration;
  if (request.method === 'GET' && request.url.startsWith(scope)) event.respondWith(answer(request));
  if (request.method === 'POST' && request.url.startsWith(scope + SHARE_TARGET))
    event.respondWith(receiveShare(request));
});
