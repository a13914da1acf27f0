//! Serves one version of the site, whole, from its cache. A new version installs beside it, each
//! file checked against its hash, and takes over when the user agrees or the last tab closes.

export {};
declare const self: ServiceWorkerGlobalScope;
/** Supplied by web/build/site.js. */
declare const RELEASE: { version: string; files: { url: string; integrity: string }[] };

// Several copies of the site may share an origin.
const PREFIX = `refute ${self.registration.scope} `;
const CACHE = PREFIX + RELEASE.version;

/** Few visits need these, so they are kept only once they have been asked for. */
const ON_NEED = /\/workbook-\w+\.\w+$/;

async function keep(files: typeof RELEASE.files): Promise<void> {
  const requests = files.map(
    ({ url, integrity }) => new Request(url, { integrity, cache: "no-cache" }),
  );
  await (await caches.open(CACHE)).addAll(requests);
}

function install(): Promise<void> {
  return keep(RELEASE.files.filter(({ url }) => !ON_NEED.test(url)));
}

async function activate(): Promise<void> {
  const old = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(old.map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function respond(request: Request): Promise<Response> {
  const url = new URL(request.url);
  const isPage = url.origin + url.pathname === self.registration.scope;
  const cache = await caches.open(CACHE);
  const options = { ignoreSearch: true, ignoreVary: true };
  if (ON_NEED.test(url.pathname) && !(await cache.match(request, options))) {
    await keep(RELEASE.files.filter((it) => url.pathname.endsWith(it.url))).catch(() => undefined);
  }
  const cached = await cache.match(isPage ? "index.html" : request, options);
  // Some hosts redirect index.html, and a navigation may not be answered with such a response.
  return cached?.redirected ? new Response(cached.body, cached) : (cached ?? fetch(request));
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("message", () => void self.skipWaiting());
self.addEventListener("fetch", (event) => event.respondWith(respond(event.request)));
