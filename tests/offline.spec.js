import { laterRelease, SITE, test } from "./host.js";
import { button, expect } from "./support.js";
import { expectExperiment, expectWholePage, openMoving } from "./whole.js";

test.use({ serviceWorkers: "allow" });

const release = (page) => page.locator("html").getAttribute("data-release");
const cacheNames = (page) => page.evaluate(async () => (await caches.keys()).sort());

/** Opens the page, and waits until it is kept for offline use. */
async function visit(page, address) {
  await openMoving(page, address);
  await button(page, "Pause").click();
  await page.waitForFunction(() => navigator.serviceWorker.controller);
}

test("after one visit, the whole page works without a network", async ({ page, context, host }) => {
  await visit(page);
  expect(host.asked).not.toContain(`${SITE}edgelab.html`);
  host.state = "down";
  await context.setOffline(true);
  await page.reload();
  await expectWholePage(page);
});

test("a network that never answers counts as none", async ({ page, host }) => {
  await visit(page);
  host.state = "stalled";
  await openMoving(page, "./index.html?from=course");
});

test("a new release replaces the old one, while an open tab keeps to its own", async ({ page, context, host, baseURL }) => {
  const neighbours = ["another site's", `edgelab ${baseURL}inner/ old`];
  await visit(page);
  await page.evaluate((names) => Promise.all(names.map((name) => caches.open(name))), neighbours);
  expect(await cacheNames(page)).toHaveLength(3);

  host.sites.set(SITE, laterRelease("second"));
  const newer = await context.newPage();
  await visit(newer);
  expect(await release(newer)).toBe("second");
  await expect.poll(() => cacheNames(newer)).toEqual([...neighbours, `edgelab ${baseURL} second`].sort());
  await newer.close();

  // The old tab's modules are now neither hosted nor cached, and it must not take the new ones.
  const requests = [];
  context.on("request", (request) => request.url().startsWith("blob:") || requests.push(request.url()));
  await expectExperiment(page);
  expect(requests).toEqual([]);
  expect(await release(page)).not.toBe("second");

  host.state = "down";
  await page.reload();
  expect(await release(page)).toBe("second");
  await expectExperiment(page);
});

test("a half-uploaded release says so, and leaves the kept one whole", async ({ page, host }) => {
  await visit(page);
  const [kept, names] = [await release(page), await cacheNames(page)];
  const half = laterRelease("second");
  half.delete("page-second.wasm");
  host.sites.set(SITE, half);
  await page.reload();
  await expect(page.getByRole("alert")).toContainText("page-second.wasm could not be downloaded");
  const fateOfUpdate = await page.evaluate(async () => {
    const { installing } = await (await navigator.serviceWorker.ready).update();
    if (installing) await new Promise((resolve) => installing.addEventListener("statechange", resolve));
    return installing?.state ?? "redundant";
  });
  expect([fateOfUpdate, await cacheNames(page)]).toEqual(["redundant", names]);

  host.state = "down";
  await openMoving(page);
  expect(await release(page)).toBe(kept);
});
