// Starts the page and its workers. All of them come from the files that this page names, and those are then held
// in memory, so a tab keeps to its own release for as long as it is open.

/* global downloadFailure, startCore */

/** The rest is fetched this long after the opening scene shows, so that it does not hold up the start. */
const REST_DELAY_MILLISECONDS = 300;

const isSingleFile = document.documentElement.hasAttribute("data-single-file");

/**
 * Where the modules are. Only a build that was shrunk has any `rest`: see www/linker.js.
 * @typedef {{ core: string, rest?: string }} Addresses
 * @type {{ page: Addresses, worker: Addresses }}
 */
const addresses = JSON.parse(textOf("modules"));
const workerScript = URL.createObjectURL(new Blob([textOf("worker-script")], { type: "text/javascript" }));

/** @type {Map<string, Promise<WebAssembly.Module>>} */
const modules = new Map();

let wantRest = () => {};
/** @type {Promise<void>} */
const restIsWanted = new Promise((resolve) => (wantRest = resolve));

/** @param {string} id */
function textOf(id) {
  return document.getElementById(id)?.textContent ?? "";
}

/** @param {string} address */
async function compile(address) {
  const response = await fetch(address).catch(() => undefined);
  if (!response?.ok) throw downloadFailure(address);
  if (isSingleFile) {
    const unpacked = new Response(response.body?.pipeThrough(new DecompressionStream("gzip")));
    return WebAssembly.compile(await unpacked.arrayBuffer());
  }
  const canStream = response.headers.get("content-type") === "application/wasm";
  return canStream ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer());
}

/**
 * Compiles each module once. One that has failed is tried again when it is next asked for.
 * @param {string} address
 */
function moduleAt(address) {
  const module = modules.get(address) ?? compile(address);
  modules.set(address, module);
  module.catch(() => modules.delete(address));
  return module;
}

/** @param {string} address */
async function costsNoDownload(address) {
  try {
    return isSingleFile || modules.has(address) || Boolean(await caches.match(address));
  } catch {
    // An address that is not secure has no caches.
    return false;
  }
}

/**
 * What a program starts from: its core, and its rest if that is needed at once or costs nothing.
 * @param {Addresses} addresses
 * @returns {Promise<Parts>}
 */
async function partsAt({ core, rest }, needsRest = false) {
  const coming = moduleAt(core);
  if (!rest) return { core: await coming };
  if (!needsRest && !(await costsNoDownload(rest))) return { core: await coming, restAddress: new URL(rest, document.baseURI).href };
  const both = await Promise.all([coming, moduleAt(rest)]);
  return { core: both[0], rest: both[1] };
}

/** @param {string} address */
const restAt = (address) => restIsWanted.then(() => moduleAt(address));

/** @param {Worker} worker */
async function supply(worker) {
  const parts = await partsAt(addresses.worker);
  worker.postMessage({ parts });
  // On failure, a worker that needs the rest tries for itself, and reports the cause.
  if (parts.restAddress) await restAt(addresses.worker.rest ?? "").then((rest) => worker.postMessage({ rest }), () => {});
}

/** For src/page/app/client.rs. */
function startWorker() {
  const worker = new Worker(workerScript);
  supply(worker).catch(({ message }) => worker.dispatchEvent(new ErrorEvent("error", { message })));
  return worker;
}

async function startPage() {
  if (typeof WebAssembly === "undefined") throw new Error("this browser has no WebAssembly, or has it turned off");
  // A link may lead to any view.
  const coming = partsAt(addresses.page, location.hash.length > 1);
  moduleAt(addresses.worker.core);
  const parts = await coming;
  return { parts, link: await startCore(parts) };
}

/** For src/page/later.rs. */
async function whenWhole() {
  const { parts, link } = await started;
  if (parts.restAddress) link(await restAt(addresses.page.rest ?? ""));
}

/** For src/page/later.rs. */
function onSceneShown() {
  setTimeout(wantRest, REST_DELAY_MILLISECONDS);
}

/** It comes last, so that it finds the modules in the browser's cache. */
async function keepForOffline() {
  await restIsWanted;
  await Promise.all([addresses.page, addresses.worker].map((program) => partsAt(program, true)));
  await navigator.serviceWorker.register("service-worker.js");
}

Object.assign(globalThis, { startWorker, whenWhole, onSceneShown });
for (const type of ["pointerdown", "keydown", "dragenter", "hashchange"]) {
  addEventListener(type, () => wantRest(), { capture: true, once: true });
}
const started = startPage();
started.catch(({ message }) => {
  const place = document.getElementById("start-message");
  // A panic has given its own message.
  if (!place?.hasAttribute("class")) place?.replaceChildren(`EdgeLab could not start: ${message}.`);
});
// Where the browser allows no service worker, the page still works with a network.
if (!isSingleFile) keepForOffline().catch(() => {});
