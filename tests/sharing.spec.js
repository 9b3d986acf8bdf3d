import { readFileSync } from "node:fs";

import {
  button, drop, edgelab, expect, exported, inspect, moment, open, openAt, realData, region, SAN_FRANCISCO, setField,
  settled, sharedLink, test, writeCabs, writeFile, finish,
} from "./support.js";

const frozen = (name) => readFileSync(new URL(`../crates/sim/tests/frozen/${name}`, import.meta.url), "utf8");

test("a shared link reopens the same run, moment, camera and selection", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await open(page);
  await setField(page, "Seed", "12");
  await expect.poll(() => edgelab("link", page.url())).toBe(edgelab("link", "streaming-small", "--set", "seed=12"));
  const changed = page.url();
  await page.goto("about:blank");
  await openAt(page, changed, 77_777);
  await inspect(page, "Mobile", 5);
  await button(page, "Zoom in").click();
  const link = await sharedLink(page);
  expect(link.length).toBeLessThan(2000);
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(link);

  const other = await context.newPage();
  await other.goto(link);
  await expect.poll(() => moment(other)).toBe(77_777);
  await settled(other);
  const look = async (page) => ({
    map: await page.locator(".pane canvas").last().evaluate((canvas) => canvas.toDataURL()),
    metrics: await region(page, "Metrics").innerText(),
    inspector: await region(page, "Inspector").innerText(),
  });
  expect(await look(other)).toEqual(await look(page));
  await expect(button(other, "Run")).toBeVisible();
});

test("a link of format version 1 still opens", async ({ page }) => {
  await page.goto(`./${frozen("link-v1.txt").trim()}`);
  await expect.poll(() => moment(page)).toBe(1234);
  await expect(region(page, "Inspector")).toContainText("Mobile 4.");
});

test("the stored theme outlasts a reload", async ({ page }) => {
  await page.addInitScript(() => localStorage.getItem("edgelab-theme") ?? localStorage.setItem("edgelab-theme", "dark"));
  await open(page);
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  await button(page, "Switch between light and dark").click();
  await page.reload();
  await expect(page.locator("html")).toHaveAttribute("data-theme", "light");
});

test("an exported results file opens again", async ({ page }) => {
  await open(page);
  await setField(page, "Threshold", "0.55");
  await expect(page).toHaveURL(/#s=/);
  const results = await exported(page, "Results as JSON");
  await open(page);
  await drop(page, writeFile("results.json", results));
  await expect(page.getByRole("textbox", { name: "Threshold" })).toHaveValue("0.55");
  await expect(page).toHaveURL(/#s=/);
  expect(JSON.parse(await exported(page, "Scenario file"))).toEqual(JSON.parse(results).scenario);
});

test("a link asks for its trace by name, and takes no other", async ({ page }) => {
  const [named, other] = [writeCabs(60), writeCabs(61)];
  const link = `./${edgelab("link", "streaming", "--trace", named.folder).trim()}`;
  await page.goto(link);
  await expect(page.getByRole("dialog")).toContainText(`needs the trace ${named.name}`);
  await page.getByLabel("Choose a folder").setInputFiles(other.folder);
  await expect(page.getByRole("dialog")).toContainText("The content of this one differs");

  await drop(page, named.folder);
  await expect(page.getByText(`Imported trace: ${named.name}`)).toBeVisible();
  await inspect(page, "Mobile", 1);
  await expect(region(page, "Inspector")).toContainText("Mobile 1 (<b>x)");
  expect(await exported(page, "Results as JSON")).toBe(edgelab("run", link, "--trace", named.folder, "--format", "json"));
});

test("the real day, dropped on the page, gives the command line's numbers to the last digit", async ({ page }) => {
  const day = realData("sf-cabs-2008-05-20.tar.gz");
  const expected = edgelab("run", "streaming", "--trace", day, "--set", SAN_FRANCISCO, "--format", "json");
  await open(page);
  await drop(page, day);
  await expect(page.getByRole("dialog")).toContainText("436,714");
  await button(page, "Use the paper's settings").click();
  await expect(page.locator(".pane")).toHaveCount(4);

  await button(page, "Finish").click();
  await button(page, "Cancel").click();
  await expect(page.getByRole("progressbar")).toBeHidden();
  await expect(button(page, "Finish")).not.toHaveAttribute("aria-disabled");

  await finish(page, 100_000);
  expect(await exported(page, "Results as JSON")).toBe(expected);
});
