import { edgelab, expect, test } from "../support.js";
import { reportAgainstNative } from "./figures.js";
import { usage } from "./renderer.js";

/** A few seconds of each lab's own schemes, world included. */
const WORK = {
  streaming: ["hours=10"],
  handoff: ["runs=15", "handoffs=200000"],
  opportunistic: ["runs=1", "hours=144"],
  backbone: ["runs=1", "requests=3000"],
  ran: ["runs=6", "requests=1000000"],
  "streaming-arena-fast": ["runs=1", "hours=6"],
};

/** Gives the page one worker, and notes how long its pool is at work, from the worker's start. */
function watchThePool() {
  Object.defineProperty(navigator, "hardwareConcurrency", { value: 1 });
  window.poolSeconds = new Promise((resolve) => {
    let start;
    new MutationObserver(() => {
      if (document.querySelector(".pool")) start ??= performance.now();
      else if (start) resolve((performance.now() - start) / 1000);
    }).observe(document, { childList: true, subtree: true });
  });
}

for (const [preset, settings] of Object.entries(WORK)) {
  test(`${preset} on one worker`, async ({ page, browser }) => {
    const scenario = [preset, ...settings.flatMap((setting) => ["--set", setting])];
    const start = performance.now();
    edgelab("run", ...scenario, "--jobs", "1");
    const native = (performance.now() - start) / 1000;

    await page.addInitScript(watchThePool);
    await page.goto(`./${edgelab("sweep", ...scenario, "--link").trim()}`);
    const seconds = await page.evaluate(() => window.poolSeconds);
    await expect(page.getByRole("status").filter({ hasText: "Done" })).toBeVisible();
    await expect(page.getByRole("alert")).toHaveCount(0);
    console.log(`The page took ${(await usage(browser)).cpuTime.toFixed(1)} s of CPU, on all its threads`);
    reportAgainstNative(`${preset} in Chromium, one worker`, seconds, native, 1.35);
  });
}
