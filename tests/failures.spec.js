import { gzipSync } from "node:zlib";

import { button, drop, expect, exported, inspect, linkTo, moment, open, region, setField, test, unfold, writeFile } from "./support.js";

const GOOD = linkTo("streaming-small", "zipf=1.1");

async function expectGoodScenarioToStay(page) {
  expect(JSON.parse(await exported(page, "Scenario file")).params).toMatchObject({ zipf: 1.1, mobiles: 30 });
  const before = await moment(page);
  await button(page, "Run").click();
  await expect.poll(() => moment(page)).toBeGreaterThan(before);
}

test("a cut-off link gets a message over a working page", async ({ page }) => {
  await open(page, GOOD.slice(0, -25));
  await expect(page.getByRole("alert")).toContainText("cut off");
});

test("a cut-off link leaves the open scenario in place", async ({ page }) => {
  await open(page, GOOD);
  await page.goto(GOOD.slice(0, -25));
  await expect(page.getByRole("alert")).toContainText("cut off");
  await expectGoodScenarioToStay(page);
});

test("a value out of range gets its message beside the field", async ({ page }) => {
  await open(page, GOOD);
  await setField(page, "Zipf exponent", "9");
  const field = page.locator(".field", { hasText: "Zipf exponent" });
  await expect(field.getByRole("alert")).toHaveText("zipf must be a number from 0 to 3, but is 9.");
  await expect(field.getByRole("textbox")).toHaveValue("9");
  await expectGoodScenarioToStay(page);
});

test("an unknown key, and an empty or corrupt trace, each get their cause", async ({ page }) => {
  await open(page, GOOD);
  const packed = gzipSync("37.7 -122.4 0 1211000000\n".repeat(500));
  for (const [name, content, cause] of [
    ["typo.json", '{"model": "streaming", "params": {"zipff": 1}}', "Did you mean zipf?"],
    ["empty.tar.gz", "", "empty"],
    ["new_cut.txt.gz", packed.subarray(0, packed.length - 12), "cut off"],
  ]) {
    await drop(page, writeFile(name, content));
    await expect(page.getByRole("dialog").getByRole("alert")).toContainText(cause);
    await expect(page.getByRole("dialog").getByRole("alert")).toContainText(name);
    await button(page, "Close").click();
  }
  await expectGoodScenarioToStay(page);
});

test("a scenario too large for a browser is refused with its command line, if that could run it", async ({ page }) => {
  await open(page, GOOD);
  await page.goto(linkTo("streaming", "mobiles=5000", "hours=500"));
  await expect(page.getByRole("alert")).toContainText("a browser may use 2.5 GB");
  await expect(page.getByRole("alert")).not.toContainText("edgelab run");
  await page.goto(linkTo("streaming", "mobiles=2000", "hours=500"));
  await expect(page.getByRole("alert")).toContainText("edgelab run '#s=");
  await expect(page.locator("#field-mobiles")).toHaveValue("30");
  await expectGoodScenarioToStay(page);
});

test("building a large world can be cancelled", async ({ page }) => {
  await open(page, GOOD);
  await page.getByLabel("Preset").selectOption("streaming-full");
  await button(page, "Cancel").click();
  await expect(page.locator("#field-mobiles")).toHaveValue("30");
  await expectGoodScenarioToStay(page);
});

test("Cancel, on a heavy link that is the first thing opened, gives the lab's opening scene", async ({ page }) => {
  await page.goto(linkTo("streaming-full"));
  await button(page, "Cancel").click();
  await expect(page.getByLabel("Preset")).toHaveValue("streaming-town");
  await expect.poll(() => moment(page)).toBeGreaterThan(0);
  await expect(button(page, "Cancel")).toBeHidden();
});

/** Has the map's worker spend this long on its next scenario before it begins. */
const delayNextBuild = (page, milliseconds) =>
  page.workers()[0].evaluate((milliseconds) => {
    const delay = ({ data }) => {
      if (!data.Load) return;
      removeEventListener("message", delay);
      for (const end = Date.now() + milliseconds; Date.now() < end; );
    };
    addEventListener("message", delay);
  }, milliseconds);

test("a new preset does not wait for an abandoned build", async ({ page }) => {
  await open(page, GOOD);
  await delayNextBuild(page, 3_600_000);
  await page.getByLabel("Preset").selectOption("streaming-full");
  await page.getByLabel("Preset").selectOption("streaming-small");
  await page.waitForURL((url) => `./${url.hash}` === linkTo("streaming-small"), { timeout: 20_000 });
  await expect.poll(() => moment(page)).toBeGreaterThan(0);
  await expect(page.getByRole("alert")).toBeHidden();
});

test("a scenario that is refused after an abandoned build leaves the last good one", async ({ page }) => {
  await open(page, GOOD);
  await delayNextBuild(page, 3_600_000);
  await page.getByLabel("Preset").selectOption("streaming-full");
  await page.goto(linkTo("streaming", "mobiles=5000", "hours=500"));
  await expect(page.getByRole("alert")).toContainText("could not be started");
  await expectGoodScenarioToStay(page);
});

test("what is picked while the next scenario loads stays picked", async ({ page }) => {
  await open(page, GOOD);
  await unfold(page, "More parameters");
  await delayNextBuild(page, 3000);
  await page.goto(linkTo("streaming-small", "hours=0.1"));
  await expect(page.getByRole("textbox", { name: "Zipf exponent" })).not.toHaveValue("1.1");
  await inspect(page, "AP", 2);
  await expect(region(page, "Simulation")).toContainText("/ 0:06:00");
  await expect(page.getByLabel("Node number")).toHaveValue("2");
  await button(page, "Clear the selection").click();
});

for (const hasLocks of [true, false]) {
  test(`a worker that dies silently gives a message and a way on, ${hasLocks ? "with" : "without"} locks`, async ({ page }) => {
    if (!hasLocks) await page.addInitScript(() => delete Navigator.prototype.locks);
    if (!hasLocks) await page.clock.install();
    await open(page, GOOD);
    // Until the page waits for the worker's lock, only the minute of silence would tell.
    if (hasLocks) await expect.poll(() => page.evaluate(async () => (await navigator.locks.query()).pending.length)).toBeGreaterThan(0);
    await Promise.all([page.workers()[0].waitForEvent("close"), page.workers()[0].evaluate(() => setTimeout(close))]);
    if (!hasLocks) await page.clock.runFor(62_000);
    await expect(page.getByRole("alert")).toContainText("the browser ended its worker");
    await button(page, "Start again").click();
    await expectGoodScenarioToStay(page);
  });
}

test("a crashed worker gives a message and a way on", async ({ page }) => {
  await open(page, GOOD);
  await page.workers()[0].evaluate(() => {
    setTimeout(() => {
      throw new Error("out of luck");
    });
  });
  await expect(page.getByRole("alert")).toContainText("out of luck");
  await button(page, "Start again").click();
  await expect(page.getByRole("alert")).toBeHidden();
  await expectGoodScenarioToStay(page);
});
