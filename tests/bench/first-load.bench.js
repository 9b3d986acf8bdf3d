import { once } from "node:events";
import { createServer, request } from "node:http";
import { buffer } from "node:stream/consumers";
import { gzipSync } from "node:zlib";

import { expect, test } from "../support.js";
import { quantile, report } from "./figures.js";

const VISITS = 5;
const QUIET_MILLISECONDS = 4000;

/** The map moves when the timeline goes from one moment past 0 to another. */
function watchTheTimeline() {
  window.moved = new Promise((resolve) => {
    let first;
    const look = () => {
      const moment = Number(document.querySelector("[aria-label=Timeline]")?.value);
      first ||= moment;
      if (first && moment !== first) resolve({ after: performance.now(), at: Date.now() });
      else requestAnimationFrame(look);
    };
    requestAnimationFrame(look);
  });
}

/** A first visit, with nothing cached. */
async function visit(browser, address) {
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, serviceWorkers: "allow" });
  await context.addInitScript(watchTheTimeline);
  const page = await context.newPage();
  await page.goto(address, { waitUntil: "commit" });
  return { context, ...(await page.evaluate(() => window.moved)) };
}

/** Stands before the page's server, and so sees what the page, its workers and a service worker all fetch. */
async function startRecorder(origin) {
  const fetched = [];
  const server = createServer((incoming, outgoing) => {
    const entry = { path: incoming.url, at: Date.now(), body: Buffer.alloc(0) };
    fetched.push(entry);
    const headers = { ...incoming.headers, "accept-encoding": "identity" };
    request(origin, { path: incoming.url, headers }, async (response) => {
      entry.body = await buffer(response);
      outgoing.writeHead(response.statusCode, response.headers).end(entry.body);
    }).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { server, fetched };
}

function gzippedMegabytes(title, fetched) {
  const sizes = fetched.filter(({ body }) => body.length).map(({ path, body }) => [path, gzipSync(body).length]);
  for (const [path, size] of sizes) console.log(`${title}: ${path}, ${size} bytes`);
  return sizes.reduce((sum, [, size]) => sum + size, 0) / 1e6;
}

test("the bytes of a first load", async ({ browser, baseURL }) => {
  const { origin, pathname } = new URL(baseURL);
  const { server, fetched } = await startRecorder(origin);
  const { context, at } = await visit(browser, `http://127.0.0.1:${server.address().port}${pathname}`);
  await expect.poll(() => Date.now() - Math.max(at, fetched.at(-1).at)).toBeGreaterThan(QUIET_MILLISECONDS);
  await context.close();
  server.close();
  const before = gzippedMegabytes("Before it moves", fetched.filter((entry) => entry.at <= at));
  const later = gzippedMegabytes("Later", fetched.filter((entry) => entry.at > at));
  report("Fetched before the map moves, gzipped", `${before.toFixed(3)} MB`, "2 MB at most", before <= 2);
  report("Fetched later, as by a service worker", `${later.toFixed(3)} MB`);
});

test("the time of a first load", async ({ browser, baseURL }) => {
  const times = [];
  while (times.length < VISITS) {
    const { context, after } = await visit(browser, baseURL);
    times.push(after / 1000);
    await context.close();
  }
  console.log(`${times.map((time) => time.toFixed(2)).join(", ")} s`);
  const seconds = quantile(times, 0.5);
  report("Until the map moves, on loopback", `${seconds.toFixed(2)} s`, "1 s at most", seconds <= 1);
});
