import { SAN_FRANCISCO, drop, edgelab, expect, test, timeline } from "../support.js";
import { WHOLE_TRACE, cabTrace, report } from "./figures.js";
import { finishPromptly, megabytes, usage } from "./renderer.js";

test("the whole cab trace with net-predict", async ({ page, browser }) => {
  const work = "The whole trace with net-predict, from the drop";
  const parts = cabTrace(work, WHOLE_TRACE);
  const traces = parts.flatMap((part) => ["--trace", part]);
  const link = edgelab("link", "streaming", ...traces, "--set", SAN_FRANCISCO, "--set", "schemes=net-predict");
  await page.goto(`./${link.trim()}`);
  await expect(page.getByRole("dialog")).toContainText("Import it");

  const start = performance.now();
  await drop(page, ...parts);
  // The timeline has a tick for each of 536 cabs in each second of over 23 days.
  const ticks = async () => Number(await timeline(page).getAttribute("max"));
  await expect.poll(ticks, { timeout: 300_000, intervals: [200] }).toBeGreaterThan(536 * 23 * 86_400);
  await finishPromptly(page);
  const seconds = (performance.now() - start) / 1000;
  await expect(page.getByRole("alert")).toHaveCount(0);
  const { peak, cpuTime } = await usage(browser);
  console.log(`${cpuTime.toFixed(0)} s of CPU; ${await page.locator(".pane").innerText()}`);
  report(work, `${seconds.toFixed(0)} s, ${megabytes(peak)}`, "finishes, within 2000 MB", !(peak > 2000));
});
