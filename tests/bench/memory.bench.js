import { button, expect, moment, open, test } from "../support.js";
import { quantile, report, reportSkipped } from "./figures.js";
import { usage } from "./renderer.js";

const MINUTES = Number(process.env.EDGELAB_MEMORY_MINUTES ?? 1);
const SAMPLES = 30;
/** Checkpoints for rewinding rightly add a few megabytes until the run has ended once. */
const LEVEL = 1.1;

test("the opening scene, left running", async ({ page, browser }) => {
  test.setTimeout((MINUTES * 1.5 + 2) * 60_000);
  const work = `The opening scene's memory over ${MINUTES} min${MINUTES < 30 ? " (memory-30 takes 30)" : ""}`;
  await open(page);
  if (Number.isNaN((await usage(browser)).now)) return reportSkipped(work, "needs Linux");
  const session = await page.context().newCDPSession(page);
  const [start, samples] = [performance.now(), []];
  for (let sample = 1; sample <= SAMPLES; sample++) {
    const before = await moment(page);
    await page.waitForTimeout(Math.max(100, start + (sample * MINUTES * 60_000) / SAMPLES - performance.now()));
    await expect.poll(() => moment(page)).not.toBe(before);
    // At the scene's end, Run starts it again.
    if (await button(page, "Run").isVisible()) await button(page, "Run").click();
    await session.send("HeapProfiler.collectGarbage");
    samples.push({ megabytes: (await usage(browser)).now, ...(await session.send("Memory.getDOMCounters")) });
  }
  for (const key of ["megabytes", "nodes", "jsEventListeners"]) {
    console.log(`${key}: ${samples.map((sample) => sample[key].toFixed(0)).join(" ")}`);
  }
  // The first fifth is left out: the compilers and the log are still filling.
  const fifth = (index) => samples.slice((index * SAMPLES) / 5, ((index + 1) * SAMPLES) / 5);
  const [early, late] = [1, 4].map((index) => quantile(fifth(index).map(({ megabytes }) => megabytes), 0.5));
  report(work, `${early.toFixed(0)} MB, then ${late.toFixed(0)} MB`, "level: 10% more at most", late <= early * LEVEL);
});
