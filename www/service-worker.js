// Keeps one whole release for use without a network.
//
// The page comes from the network while there is one, so a new release shows at the next load. Its modules are
// named by their content, so it cannot be given those of another.

/** A network that has not answered by then counts as none. */
const PATIENCE_MILLISECONDS = 3000;

const keeper = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const { scope } = keeper.registration;
const PAGE = new URL("index.html", scope).href;

/** All sites of an origin share its caches, so this one's are marked with its address. */
const CACHE_PREFIX = `edgelab ${scope} `;
const CACHE = CACHE_PREFIX + RELEASE.id;

const FILES = new Map(Object.entries(RELEASE.files).map(([name, hash]) => [new URL(name, scope).href, hash]));

/** Some hosts add to a page, so it is known by the release that it names, and not by its hash. */
async function fetchOwnPage() {
  const text = await (await fetch(PAGE, { cache: "no-cache" })).text();
  if (!text.includes(RELEASE.id)) throw new Error("the host's page is of another release");
  return new Response(text, { headers: { "content-type": "text/html; charset=utf-8" } });
}

/** Fails on a release that is only half uploaded. The one before then stays, and the next load tries again. */
async function install() {
  /** @type {Map<string, Response>} */
  const responses = new Map([[PAGE, await fetchOwnPage()]]);
  for (const [address, integrity] of FILES) responses.set(address, await fetch(address, { integrity }));
  const cache = await caches.open(CACHE);
  for (const [address, response] of responses) await cache.put(address, response);
  // Open tabs hold their modules in memory, so none has to be waited for.
  await keeper.skipWaiting();
}

async function activate() {
  const outdated = (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX) && name !== CACHE);
  await Promise.all(outdated.map((name) => caches.delete(name)));
  await keeper.clients.claim();
}

/** @param {string} address */
const kept = (address) => caches.match(address, { cacheName: CACHE, ignoreVary: true });

/** @param {Request} request */
async function freshestPage(request) {
  const fresh = fetch(request.url, { cache: "no-cache", redirect: "manual" });
  /** @type {Promise<undefined>} */
  const impatience = new Promise((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS));
  const answer = await Promise.race([fresh.catch(() => undefined), impatience]);
  return answer && answer.status < 500 ? answer : ((await kept(PAGE)) ?? fresh);
}

keeper.addEventListener("install", (event) => event.waitUntil(install()));
keeper.addEventListener("activate", (event) => event.waitUntil(activate()));
keeper.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET") return;
  const [address] = request.url.split(/[?#]/);
  if (request.mode === "navigate" && (address === scope || address === PAGE)) {
    event.respondWith(freshestPage(request));
  } else if (FILES.has(address)) {
    event.respondWith(kept(address).then((response) => response ?? fetch(request)));
  }
});
