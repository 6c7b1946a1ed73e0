// Keeps one build of the site for use offline. A new build is fetched whole into a cache of its own,
// and takes over when the visitor asks, or when every tab of the old one has closed.

/** From `tools/site.js`: the name of the build, and the addresses of its files. */
declare const BUILD: { name: string; files: string[] };

/** The parts of a service worker's scope that are used here. The DOM's types have none of them. */
interface Scope {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: ScopeEvent) => void): void;
}

interface ScopeEvent {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

const scope = self as unknown as Scope;
const root = scope.registration.scope;
/** Another copy of the site on this origin has caches of its own. */
const family = `herbrand ${root} `;
const cacheName = family + BUILD.name;

async function install(): Promise<void> {
  const cache = await caches.open(cacheName);
  await cache.addAll(BUILD.files.map((file) => new Request(file, { cache: "no-cache" })));
}

async function activate(): Promise<void> {
  const outdated = (await caches.keys()).filter((name) => name.startsWith(family) && name !== cacheName);
  await Promise.all(outdated.map((name) => caches.delete(name)));
  await scope.clients.claim();
}

async function respond(request: Request): Promise<Response> {
  const { origin, pathname } = new URL(request.url);
  const address = origin + pathname === root ? `${root}index.html` : request.url;
  const kept = await caches
    .match(address, { cacheName, ignoreSearch: true, ignoreVary: true })
    .catch(() => undefined);
  if (!kept) return fetch(request);
  // A new response has no address. A script then keeps the query that it was asked for by, and a
  // page may be shown although its host redirected `index.html`.
  return new Response(kept.body, kept);
}

scope.addEventListener("install", (event) => event.waitUntil(install()));
scope.addEventListener("activate", (event) => event.waitUntil(activate()));
scope.addEventListener("message", (event) => event.waitUntil(scope.skipWaiting()));
scope.addEventListener("fetch", (event) => {
  if (event.request.method === "GET" && event.request.url.startsWith(root))
    event.respondWith(respond(event.request));
});

export {};
