import { readFileSync } from "node:fs";
import { join } from "node:path";

import { button, downloaded, drop, edgelab, expect, moment, open, readPng, realData, region, test } from "./support.js";

const verdicts = (page) => page.locator(".verdict");
const finished = async (page) => {
  await expect(page.locator(".charted .mark").first()).toBeAttached({ timeout: 100_000 });
  await expect(page.locator(".pool")).toBeHidden({ timeout: 100_000 });
};

test("a figure runs at one click, and equals the command line's", async ({ page }) => {
  await open(page);
  await button(page, "Papers").click();
  await region(page, "RAN paper").getByRole("button", { name: "Table 1" }).click();
  await finished(page);
  const folder = test.info().outputPath("figures");
  const claims = JSON.parse(edgelab("reproduce", "ran", "--figure", "table-1", "--format", "json", "--svg", folder));
  await expect(verdicts(page)).toHaveText(claims.map((claim) => claim.verdict));
  await expect(page.getByRole("row", { name: "With coordination, all at once" }).first()).toContainText("Erratum");

  const saved = (name) => downloaded(page, button(page, name).first());
  expect(String(await saved("SVG"))).toBe(readFileSync(join(folder, "ran-table-1-a.svg"), "utf8"));
  expect(String(await saved("CSV"))).toContain("Spaced,0.1,");
  expect((await readPng(page, await saved("PNG"))).width).toBe(1920);

  await page.reload();
  await finished(page);
  await page.locator(".numbers button").first().click();
  await expect(button(page, "RAN")).toHaveAttribute("aria-current", "page");
  await expect.poll(() => moment(page)).toBeGreaterThan(0);
});

test("a figure says that it runs on the built-in city, until the cab trace is imported", async ({ page }) => {
  await page.goto("./#papers/streaming/figure-3");
  const status = region(page, "Figure").getByRole("status");
  await expect(status).toContainText(/Quick size .* on the built-in city/);
  await finished(page);
  const generated = await page.locator(".numbers").innerText();

  await drop(page, realData("sf-cabs-2008-05-20.tar.gz"));
  await button(page, "Use it here").click();
  await expect(status).toContainText("on the trace sf-cabs-2008-05-20.tar.gz");
  await finished(page);
  expect(await page.locator(".numbers").innerText()).not.toBe(generated);
  await page.reload();
  await expect(status).toContainText("on the trace");
});
