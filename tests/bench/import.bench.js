import { statSync } from "node:fs";

import { button, drop, expect, open, test } from "../support.js";
import { WHOLE_TRACE, cabTrace, report } from "./figures.js";
import { megabytes, usage } from "./renderer.js";

test("importing the whole cab trace", async ({ page, browser }) => {
  const work = "Reading, hashing and packing the whole trace";
  const parts = cabTrace(work, WHOLE_TRACE);
  await open(page);
  await button(page, "Pause").click();
  const start = performance.now();
  await drop(page, ...parts);
  await expect(page.getByRole("dialog")).toContainText("11,220,058", { timeout: 300_000 });
  const seconds = (performance.now() - start) / 1000;
  const { peak } = await usage(browser);
  report(work, `${seconds.toFixed(1)} s, ${megabytes(peak)}`, "20 s, 1000 MB", seconds <= 20 && !(peak > 1000));

  const download = page.waitForEvent("download");
  await button(page, "Save packed").click();
  const packed = statSync(await (await download).path()).size;
  const archives = parts.reduce((sum, part) => sum + statSync(part).size, 0);
  const percent = (100 * packed) / archives;
  report("Its packed size", `${(packed / 1e6).toFixed(1)} MB, ${percent.toFixed(0)}% of the archives`, "50%", percent <= 50);
});
