import { existsSync, readFileSync, statSync } from "node:fs";

import { button, drop, expect, open, realData, test } from "../support.js";

/** The CPU seconds of the page's process, which holds its worker, and on Linux its peak memory. */
async function usage(browser) {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const [{ id, cpuTime }] = processInfo.filter(({ type }) => type === "renderer").sort((a, b) => b.cpuTime - a.cpuTime);
  const status = existsSync(`/proc/${id}/status`) ? readFileSync(`/proc/${id}/status`, "utf8") : "";
  return { cpuTime, megabytes: Number(/VmHWM:\s*(\d+)/.exec(status)?.[1]) * 1.024e-3 };
}

test("importing the whole cab trace", async ({ page, browser }) => {
  const parts = [1, 2, 3, 4].map((part) => realData(`sf-cabs-part${part}.tar.gz`));
  await open(page);
  await button(page, "Pause").click();
  const [before, start] = [await usage(browser), performance.now()];
  await drop(page, ...parts);
  await expect(page.getByRole("dialog")).toContainText("11,220,058", { timeout: 300_000 });
  const seconds = (performance.now() - start) / 1000;
  const { cpuTime, megabytes } = await usage(browser);
  console.log(
    `Read, hash and pack: ${seconds.toFixed(1)} s, ${(cpuTime - before.cpuTime).toFixed(1)} s of CPU, ` +
      `${megabytes.toFixed(0)} MB at the peak (target: 20 s, 1000 MB)`,
  );

  const download = page.waitForEvent("download");
  await button(page, "Save packed").click();
  const packed = statSync(await (await download).path()).size;
  const archives = parts.reduce((sum, part) => sum + statSync(part).size, 0);
  console.log(`Packed: ${(packed / 1e6).toFixed(1)} MB, ${((100 * packed) / archives).toFixed(0)}% of the archives (target: 50%)`);
});
