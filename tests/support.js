import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

import { test as base, expect } from "@playwright/test";

export { expect };

/** Every test also fails on an uncaught error, and on any request to another host. */
export const test = base.extend({
  page: async ({ page, baseURL }, use) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => {
      if (!request.url().replace(/^blob:/, "").startsWith(new URL(baseURL).origin)) faults.push(request.url());
    });
    await use(page);
    expect(faults).toEqual([]);
  },
});

export const SAN_FRANCISCO = "region=37.70,-122.52,37.82,-122.35";

/** The path of a real data file. The test is skipped without it, since it does not ship with the project. */
export function realData(name) {
  const path = fileURLToPath(new URL(`../../shared/data/${name}`, import.meta.url));
  if (!existsSync(path)) console.log(`SKIPPED: ${path} is absent`);
  test.skip(!existsSync(path), "needs real data");
  return path;
}

export function edgelab(...args) {
  return execFileSync(process.env.EDGELAB_BIN, args, { encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });
}

/** The address of a preset with these `key=value` settings. */
export function linkTo(preset, ...settings) {
  return `./${edgelab("link", preset, ...settings.flatMap((setting) => ["--set", setting])).trim()}`;
}

export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const region = (page, name) => page.getByRole("region", { name, exact: true });
export const timeline = (page) => page.getByRole("slider", { name: "Timeline" });
export const moment = async (page) => Number(await timeline(page).inputValue());
export const logEntries = (page) => region(page, "Why").getByRole("listitem");

export const tab = (page, name) => page.getByRole("navigation", { name: "Labs" }).getByRole("button", { name, exact: true });

/** Opens one of the folded parts of the settings, unless it is open. */
export async function unfold(page, summary) {
  const folded = page.locator("details:not([open]) > summary", { hasText: summary });
  if (await folded.count()) await folded.click();
}

/** Opens an address, and waits until it plays. */
export async function open(page, address = linkTo("streaming-small")) {
  await page.goto(address);
  await expect.poll(() => moment(page)).toBeGreaterThan(0);
}

/** Opens an address, paused at a moment. */
export async function openAt(page, address, at) {
  await open(page, address);
  await button(page, "Pause").click();
  await seek(page, at);
}

export async function seek(page, at) {
  await timeline(page).fill(String(at));
  await settled(page);
  await expect.poll(() => moment(page)).toBe(at);
}

/** Waits until the clock and the readouts have stopped changing. */
export async function settled(page) {
  let before;
  await expect
    .poll(
      async () => {
        const previous = before;
        before = await page.locator("main:not([hidden])").innerText();
        return before === previous;
      },
      { intervals: [200] },
    )
    .toBe(true);
}

export async function step(page) {
  const before = await moment(page);
  await button(page, "Step").click();
  await expect.poll(() => moment(page)).toBeGreaterThan(before);
}

export async function finish(page, timeout) {
  await button(page, "Finish").click();
  await expect(button(page, "Finish")).toHaveAttribute("aria-disabled", "true", { timeout });
}

export async function setField(page, label, text) {
  const box = page.getByRole("textbox", { name: label, exact: true });
  if (!(await box.isVisible()) && (await region(page, "Settings").isVisible())) await unfold(page, "More parameters");
  await box.fill(text);
  await box.press("Enter");
}

export async function inspect(page, kind, number) {
  await page.getByLabel("Kind of node").selectOption(kind);
  await page.getByLabel("Node number").fill(String(number));
  await page.getByLabel("Node number").press("Enter");
}

/** The bytes of the file that a click on `trigger` saves. */
export async function downloaded(page, trigger) {
  const download = page.waitForEvent("download", { timeout: 100_000 });
  await trigger.click();
  return readFileSync(await (await download).path());
}

/** Decodes a PNG in the browser, and gives its width and its number of colours. */
export function readPng(page, bytes) {
  return page.evaluate(async (base64) => {
    const file = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
    const image = await createImageBitmap(new Blob([file], { type: "image/png" }));
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
    context.drawImage(image, 0, 0);
    const pixels = new Uint32Array(context.getImageData(0, 0, image.width, image.height).data.buffer);
    return { width: image.width, colours: new Set(pixels).size };
  }, bytes.toString("base64"));
}

export async function exported(page, choice) {
  await button(page, "Export").click();
  const text = String(await downloaded(page, button(page, choice)));
  await button(page, "Close").click();
  return text;
}

export async function sharedLink(page) {
  await button(page, "Share").click();
  await settled(page);
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  await button(page, "Close").click();
  return link;
}

/** Drops files or folders on the page, as from a file manager. */
export async function drop(page, ...files) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"]) {
    await session.send("Input.dispatchDragEvent", { type, x: 30, y: 30, data });
  }
}

export function writeFile(name, content) {
  const path = test.info().outputPath(name);
  writeFileSync(path, content);
  return path;
}

/** A folder of two cabs that shuttle north and south. */
export function writeCabs(minutes) {
  const folder = test.info().outputPath(`cabs-${minutes}`);
  mkdirSync(folder, { recursive: true });
  for (const [cab, id] of ["plain", "<b>x"].entries()) {
    const fix = (_, minute) => `${48 + Math.abs(((minute + cab) % 10) - 5) / 500} 11.5 0 ${1.2e9 + minute * 60}\n`;
    writeFileSync(join(folder, `new_${id}.txt`), Array.from({ length: minutes + 1 }, fix).join(""));
  }
  return { folder, name: basename(folder) };
}
