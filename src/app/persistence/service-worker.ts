/**
 * Serves the built site from Workbox's cache, with the headers that let threads share memory. It answers for the site's
 * own files only; `opened.json` and the files of `?url=` pass it by.
 */
import { copyResponse } from 'workbox-core';
import { PrecacheController, type PrecacheEntry } from 'workbox-precaching';

/** Put before this script by the build. */
declare const SITE: { files: PrecacheEntry[]; headers: Record<string, string> };
declare const self: ServiceWorkerGlobalScope;

const withHeaders = (response: Response): Promise<Response> =>
  copyResponse(response, (init) => ({
    ...init,
    headers: { ...Object.fromEntries(new Headers(init.headers)), ...SITE.headers },
  }));

const precache = new PrecacheController({ plugins: [{ handlerWillRespond: ({ response }) => withHeaders(response) }] });
precache.addToCacheList(SITE.files);

/** A window that is open on an earlier version loads its tabs and solvers from that version's files. */
async function dropEarlierFiles(event: FetchEvent): Promise<void> {
  const others = (await self.clients.matchAll()).filter(({ id }) => id !== event.resultingClientId);
  const { installing, waiting } = self.registration;
  if (others.length === 0 && !installing && !waiting) await precache.activate(event);
}

self.addEventListener('install', (event) => event.waitUntil(precache.install(event).then(() => self.skipWaiting())));
self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));
self.addEventListener('fetch', (event) => {
  const { scope } = self.registration;
  const url = event.request.url.replace(/[?#].*/, '').replace(/\/$/, '/index.html');
  const key = url.startsWith(`${scope}assets/`) ? url : precache.getCacheKeyForURL(url);
  if (!key || event.request.method !== 'GET') return;
  event.respondWith(precache.strategy.handle({ event, request: new Request(url), params: { cacheKey: key } }));
  if (event.request.mode === 'navigate') event.waitUntil(dropEarlierFiles(event));
});
