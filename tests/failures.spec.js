import { gzipSync } from "node:zlib";

import { button, drop, expect, exported, linkTo, moment, open, setField, test, writeFile } from "./support.js";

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

test("a scenario too large for a browser is refused with its command line", async ({ page }) => {
  await open(page, GOOD);
  await page.goto(linkTo("streaming", "mobiles=5000", "hours=500"));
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
