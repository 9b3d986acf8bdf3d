// Safari's engine.

import { readFileSync } from "node:fs";

import { test as base, expect } from "@playwright/test";

import { edgelab, linkTo } from "./support.js";
import { launchWebKit } from "./webdriver.js";
import { buttonPath, SWEEP, writeTrace } from "./whole.js";

const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  tab: async ({}, use) => {
    if (!process.env.WEBKIT) console.log("SKIPPED: there is no WebKitWebDriver");
    test.skip(!process.env.WEBKIT, "needs WebKitGTK");
    const tab = await launchWebKit(test.info().outputPath("profile"));
    await use(tab);
    tab.close();
  },
});

const click = (tab, name) => tab.click(buttonPath(name));
const moment = (tab) => tab.evaluate(() => Number(document.querySelector("[aria-label=Timeline]")?.value ?? 0));
const textOf = (tab, selector) => tab.evaluate((selector) => document.querySelector(selector)?.innerText.trim() ?? "", selector);

async function play(tab, address) {
  await tab.goto(address);
  await expect.poll(() => moment(tab)).toBeGreaterThan(0);
  const first = await moment(tab);
  await expect.poll(() => moment(tab)).toBeGreaterThan(first);
}

/** MiniBrowser asks where to save in a dialog that no driver reaches, so the file is read from its link. */
async function exported(tab, choice) {
  await tab.evaluate(() => {
    window.saved = null;
    HTMLAnchorElement.prototype.click = async function () {
      window.saved = await (await fetch(this.href)).text();
    };
  });
  await click(tab, "Export");
  await click(tab, choice);
  await expect.poll(() => tab.evaluate(() => window.saved !== null)).toBe(true);
  await click(tab, "Close");
  return tab.evaluate(() => window.saved);
}

test("WebKit opens, runs, shares and exports, with the command line's numbers", async ({ tab, baseURL }) => {
  const scenario = linkTo("streaming-small", "hours=0.5", "seed=12");
  await play(tab, new URL(scenario, baseURL).href);
  await click(tab, "Pause");
  await click(tab, "Share");
  const shown = async () => [await moment(tab), await textOf(tab, "[aria-label=Metrics]")];
  // A last frame may still be on its way.
  await new Promise((resolve) => setTimeout(resolve, 1000));
  const [shared, link] = [await shown(), await tab.evaluate(() => document.querySelector("textarea[aria-label=Link]").value)];
  expect(shared[1]).toContain("%");

  await tab.goto("about:blank");
  await tab.goto(link);
  await expect.poll(shown).toEqual(shared);
  expect(await exported(tab, "Results as JSON")).toBe(edgelab("run", scenario, "--format", "json"));
  expect(await exported(tab, "Map as PNG")).toMatch(/^.PNG/);

  await tab.goto(baseURL + edgelab(...SWEEP, "--link").trim());
  await expect.poll(() => textOf(tab, "[aria-label=Results]")).toContain("Done");
  expect(await exported(tab, "Results as JSON")).toBe(edgelab(...SWEEP, "--format", "json"));
  expect(await exported(tab, "Chart as PNG")).toMatch(/^.PNG/);
});

test("WebKit imports a trace in a narrow window", async ({ tab, baseURL }) => {
  const trace = writeTrace();
  await tab.resize(390, 844);
  await play(tab, new URL(linkTo("streaming-small"), baseURL).href);
  expect(await tab.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
  await click(tab, "Import");
  await tab.evaluate((text) => {
    const [input, picked] = [document.querySelector("input[type=file][multiple]"), new DataTransfer()];
    picked.items.add(new File([text], "taxis.csv"));
    input.files = picked.files;
    input.dispatchEvent(new Event("change", { bubbles: true }));
  }, readFileSync(trace, "utf8"));
  await click(tab, "Use the paper's settings");
  await expect.poll(() => tab.evaluate(() => document.querySelector(".stage").textContent)).toContain("Imported trace: taxis.csv");
  expect(await exported(tab, "Results as JSON")).toBe(edgelab("run", "streaming", "--trace", trace, "--format", "json"));
});
