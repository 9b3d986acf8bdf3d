// Watches the page more closely than the tests need to.
import { existsSync, readFileSync } from "node:fs";

import { button } from "../support.js";

/** The CPU seconds of the page's process, which holds its workers, and on Linux its megabytes now and at the peak. */
export async function usage(browser) {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  await session.detach();
  const [{ id, cpuTime }] = processInfo.filter(({ type }) => type === "renderer").sort((a, b) => b.cpuTime - a.cpuTime);
  const status = existsSync(`/proc/${id}/status`) ? readFileSync(`/proc/${id}/status`, "utf8") : "";
  const read = (field) => Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)?.[1]) * 1.024e-3;
  return { cpuTime, now: read("VmRSS"), peak: read("VmHWM") };
}

export const megabytes = (figure) => (Number.isNaN(figure) ? "memory unknown" : `${figure.toFixed(0)} MB`);

/** Presses Finish, and returns within a frame of the end. `expect` looks only once a second. */
export async function finishPromptly(page) {
  const finish = await button(page, "Finish").elementHandle();
  await finish.click();
  await page.waitForFunction((element) => element.ariaDisabled === "true", finish, { timeout: 500_000 });
}
