import {
  button, edgelab, expect, exported, finish, inspect, linkTo, logEntries, moment, open, openAt, region, seek,
  setField, settled, step, test, unfold,
} from "./support.js";

const picture = (page) => page.locator(".pane canvas").last().evaluate((canvas) => canvas.toDataURL());
const metrics = (page) => region(page, "Metrics").getByRole("table").first().innerText();

test("the city opens moving, on a baseline against prefetching, with hits and misses", async ({ page }) => {
  await page.goto("./");
  await button(page, "Open the city").click();
  await expect(page.locator(".pane .scheme-name")).toHaveText(["LRU", "Network prediction"]);
  await expect(page.getByText("Built-in city (generated)")).toBeVisible();
  const before = await picture(page);
  await expect.poll(() => picture(page)).not.toBe(before);
  await button(page, "Pause").click();
  await button(page, "Handoff").last().click();
  await button(page, "Prefetch").click();
  for (const text of ["a miss", "a hit in the cache", "a hit in the prefetch buffer"]) {
    await expect(logEntries(page).filter({ hasText: text }).first()).toBeAttached({ timeout: 10_000 });
  }
  await expect(page.locator(".chart polyline")).toHaveCount(2);
});

test("Step, Back and the timeline return to the same moment", async ({ page }) => {
  await openAt(page, linkTo("streaming-small"), 40_000);
  await step(page);
  const first = { moment: await moment(page), picture: await picture(page), metrics: await metrics(page) };
  await step(page);
  await button(page, "Back").click();
  await expect.poll(() => moment(page)).toBe(first.moment);
  expect(await picture(page)).toBe(first.picture);

  await finish(page);
  await seek(page, first.moment);
  expect({ moment: await moment(page), picture: await picture(page), metrics: await metrics(page) }).toEqual(first);
  await button(page, "Reset").click();
  await expect.poll(() => moment(page)).toBe(0);
});

test("playing to the end and Finish give the command line's results", async ({ page }) => {
  const link = linkTo("streaming-small", "hours=0.5", "schemes=lru,pop-cache,user-predict,net-predict", "ageing=0.9", "ageing_hours=0.1");
  const expected = edgelab("run", link, "--format", "json");
  await open(page, link);
  await expect(page.locator(".pane")).toHaveCount(4);
  await page.getByLabel("Play speed").selectOption("2048");
  await expect(button(page, "Run")).toBeVisible();
  const played = await metrics(page);
  expect(await exported(page, "Results as JSON")).toBe(expected);

  await seek(page, 0);
  await finish(page);
  expect(await metrics(page)).toBe(played);
  expect(await exported(page, "Results as CSV")).toBe(edgelab("run", link, "--format", "csv"));
});

test("every generated mobility gives the same numbers as natively, over several runs", async ({ page }) => {
  for (const mobility of ["city", "waypoint", "manhattan"]) {
    const link = linkTo("streaming-district", `mobility=${mobility}`, "hours=0.5", "runs=2");
    await page.goto("about:blank");
    await open(page, link);
    await finish(page);
    await expect(region(page, "Metrics")).toContainText("mean of 2 runs");
    expect(await exported(page, "Results as JSON")).toBe(edgelab("run", link, "--format", "json"));
  }
});

test("schemes and parameters change without a reload, and the browser's Back undoes it", async ({ page }) => {
  await open(page);
  await page.evaluate(() => (window.sameDocument = true));
  await unfold(page, "Compare other schemes");
  await page.getByRole("checkbox", { name: "LRU" }).check();
  await expect(page.locator(".pane")).toHaveCount(3);
  await setField(page, "Zipf exponent", "1.4");
  await expect.poll(() => JSON.parse(edgelab("run", page.url(), "--format", "json")).scenario.params.zipf).toBe(1.4);
  await expect(page.getByLabel("Preset")).toHaveValue("Custom");

  await page.goBack();
  await expect(page.locator("#field-zipf")).toHaveValue("0.75");
  await page.goBack();
  await expect(page.locator(".pane")).toHaveCount(2);
  expect(await page.evaluate(() => window.sameDocument)).toBe(true);
});

test("the run pauses on a prefetch, whose entry gives its numbers and selects its mobile", async ({ page }) => {
  await open(page);
  await page.getByLabel("Pause on").selectOption("Prefetch");
  await expect(button(page, "Run")).toBeVisible();
  await page.getByLabel("Show the arithmetic").check();
  const entry = page.locator(".why .now").filter({ hasText: "≥ threshold 0.8" });
  const [, mobile] = (await entry.innerText()).match(/expects mobile (\d+) to stay \d+ s \(median of \d+\)/);
  await entry.getByRole("button").click();
  await expect(region(page, "Inspector")).toContainText(`Mobile ${mobile}.`);
  await expect(region(page, "Inspector")).toContainText("Predicted next AP");
});

test("the inspector shows an AP's buffers and tables, and an item lights up on the map", async ({ page }) => {
  await openAt(page, linkTo("streaming-small"), 60_000);
  await inspect(page, "AP", 2);
  for (const text of ["Cache: 32 of 32", "Prefetch buffer: 32 of 32", "Transitions", "Stays, in seconds"]) {
    await expect(region(page, "Inspector")).toContainText(text);
  }
  await settled(page);
  const before = await picture(page);
  await page.locator(".items button").first().click();
  await expect.poll(() => picture(page)).not.toBe(before);
  await region(page, "Inspector").getByRole("button", { name: "Popularity cache" }).click();
  await expect(region(page, "Inspector")).toContainText("Cache: 64 of 64");
});

test("the map zooms, pans and selects by pointer and by keyboard", async ({ page }) => {
  await openAt(page, linkTo("streaming-small", "ap_count=1", "mobiles=1"), 600);
  const [canvas, fitted] = [page.locator(".pane canvas").last(), await picture(page)];
  await canvas.hover();
  await page.mouse.wheel(0, -300);
  await expect.poll(() => picture(page)).not.toBe(fitted);
  await button(page, "Fit the map").click();
  await expect.poll(() => picture(page)).toBe(fitted);

  // Selecting a node that is out of sight brings it to the middle, where it can be clicked.
  await canvas.focus();
  for (const key of [..."+++++", ...Array(60).fill("ArrowLeft"), "n"]) await page.keyboard.press(key);
  await expect(region(page, "Inspector")).toContainText("AP 1.");
  await page.keyboard.press("Escape");
  await expect(region(page, "Inspector")).not.toContainText("AP 1.");
  await canvas.click();
  await expect(region(page, "Inspector")).toContainText("AP 1.");
});

test("a phone shows the whole page with no sideways scroll", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await open(page, linkTo("streaming-small", "schemes=lru,pop-cache,user-predict,net-predict"));
  await inspect(page, "AP", 1);
  for (const summary of ["More parameters", "All metrics"]) await page.getByText(summary).click();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  for (const name of ["Pause", "Step", "Back", "Finish", "Reset", "Share", "Export", "Import"]) {
    await expect(button(page, name)).toBeVisible();
  }
});
