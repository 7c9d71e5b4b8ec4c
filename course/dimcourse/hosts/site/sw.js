// Serves one build of the site from the browser's cache. The build puts FILES in front of this script.
//
// Files are kept by digest. So a newer build fetches only what has changed, a broken-off download goes on
// where it stopped, and nothing of another build can be served. Students' work is not here, and is never touched.

const ROOT = registration.scope;
const store = () => caches.open(`dimchain ${ROOT}`);
const keyOf = (path) => `${ROOT}kept/${FILES.get(path).digest}`;

function pathOf(address) {
  const { origin, pathname } = new URL(address);
  if (!(origin + pathname).startsWith(ROOT)) return undefined;
  let path;
  try {
    path = decodeURIComponent((origin + pathname).slice(ROOT.length));
  } catch {
    return undefined;
  }
  // Some hosts drop the ending of a page's address.
  return [path, `${path}.html`, /(^|\/)$/.test(path) && `${path}index.html`].find((name) => FILES.has(name));
}

// The browser checks the digest and holds the bytes itself, which keeps them out of the tab's memory.
async function download(path) {
  const bytes = FILES.get(path).digest.match(/../g).map((pair) => parseInt(pair, 16));
  const integrity = `sha256-${btoa(String.fromCharCode(...bytes))}`;
  // The page has just fetched the largest files, so the browser's own cache is tried first.
  for (const cache of ["force-cache", "reload"]) {
    const response = await fetch(ROOT + path.split("/").map(encodeURIComponent).join("/"), { cache, integrity }).catch(() => null);
    if (response?.ok) return response.blob();
  }
  throw new Error(`${path} on the server is missing, or not of this build`);
}

async function keepAll() {
  const cache = await store();
  const kept = new Set((await cache.keys()).map((request) => request.url));
  const missing = [...FILES.keys()].filter((path) => !FILES.get(path).onRequest && !kept.has(keyOf(path)));
  async function keepSome() {
    for (let path; (path = missing.shift()); ) {
      await navigator.locks?.request(`dimchain starting ${ROOT}`, () => {});
      await cache.put(keyOf(path), new Response(await download(path)));
    }
  }
  await Promise.all([keepSome(), keepSome(), keepSome()]);
}

async function dropOlderBuilds() {
  if (registration.installing) return; // a still newer build is filling the same cache
  const cache = await store();
  const wanted = new Set([...FILES.keys()].map(keyOf));
  await Promise.all((await cache.keys()).filter(({ url }) => !wanted.has(url)).map((key) => cache.delete(key)));
}

async function serve(path, request) {
  const headers = { "Content-Type": FILES.get(path).type };
  const cache = await store().catch(() => undefined);
  const kept = await cache?.match(keyOf(path));
  if (kept) return new Response(kept.body, { headers });
  let content;
  try {
    content = await download(path);
  } catch {
    return fetch(request); // the browser has emptied the cache and the site has moved on, or there is no network
  }
  await cache?.put(keyOf(path), new Response(content)).catch(() => {}); // a full disk
  return new Response(content, { headers });
}

async function takeOverIfAlone() {
  const pages = await clients.matchAll({ type: "window", includeUncontrolled: true });
  if (pages.filter((page) => pathOf(page.url)).length <= 1) await skipWaiting();
}

addEventListener("install", (event) => event.waitUntil(keepAll()));
addEventListener("activate", (event) => event.waitUntil(Promise.all([clients.claim(), dropOlderBuilds()])));
addEventListener("message", (event) => event.data === "take over" && event.waitUntil(takeOverIfAlone()));
addEventListener("fetch", (event) => {
  const path = event.request.method === "GET" && pathOf(event.request.url);
  if (path) event.respondWith(serve(path, event.request));
});
