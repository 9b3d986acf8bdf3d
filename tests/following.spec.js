import { readFileSync } from "node:fs";

import { button, expect, inspect, linkTo, moment, openAt, region, settled, test } from "./support.js";

const lesson = JSON.parse(readFileSync(new URL("../crates/lessons/lessons/streaming.json", import.meta.url), "utf8"));
const caption = (page) => page.locator(".pane.current .bubble");
const strip = (page, name) => region(page, "Following").getByRole("group", { name, exact: true });
const numbers = async (tiles) => (await tiles.allInnerTexts()).map(Number);

test("one taxi is followed from a prediction, through chunks at the next AP, to a buffer hit there", async ({ page }) => {
  const at = lesson.scenes.findIndex((scene) => scene.title === "Following one taxi");
  await page.goto(`./#lesson=streaming&scene=${at + 1}`);
  await expect(region(page, "Following")).toContainText("% next");
  const likeliest = region(page, "Following").locator(".holder", { hasText: "% next" }).first();
  await expect(likeliest.locator(".tile.ahead")).toHaveCount(0);

  await button(page, "Next event").click();
  await expect(caption(page)).toHaveText(/^Likely next: AP \d+\. It fetches chunks \d+ to \d+ now\.$/);
  const [, ap, first] = (await caption(page).innerText()).match(/(AP \d+).*chunks (\d+)/);
  await expect(strip(page, ap)).toContainText("% next");
  const landed = await numbers(strip(page, ap).locator(".tile.ahead"));
  expect(landed).toContain(Number(first));

  await button(page, "Next event").click();
  await expect(caption(page)).toHaveText(`A handoff: ${ap} takes over.`);
  await expect(strip(page, ap)).toContainText("here for");

  await button(page, "Next event").click();
  await expect(caption(page)).toHaveText(new RegExp(`^Chunk \\d+ was waiting at ${ap}: a buffer hit\\.$`));
  const hit = Number((await caption(page).innerText()).match(/\d+/)[0]);
  expect(landed).toContain(hit);
  expect(await numbers(strip(page, "The player").locator(".tile.held"))).toContain(hit);
});

test("the camera keeps a followed taxi in sight, and lets go afterwards", async ({ page }) => {
  await openAt(page, linkTo("streaming-district", "hours=0.5", "schemes=net-predict"), 120 * 600);
  const scale = () => page.locator(".scale").innerText();
  const fitted = await scale();
  await button(page, "Follow a mobile").click();
  await expect.poll(scale).not.toBe(fitted);
  await page.getByLabel("Play speed").selectOption("64");
  await button(page, "Run").click();
  await expect.poll(() => moment(page)).toBeGreaterThan(120 * 780);
  await button(page, "Pause").click();
  await settled(page);
  for (const side of ["--x", "--y"]) {
    const share = Number(await caption(page).evaluate((bubble, side) => bubble.style.getPropertyValue(side), side));
    expect(Math.abs(share - 0.5)).toBeLessThan(0.2);
  }
  await button(page, "Stop following").click();
  await expect.poll(scale).toBe(fitted);
});

test("zooming closes in on the selection", async ({ page }) => {
  await openAt(page, linkTo("streaming-town"), 1200);
  await inspect(page, "AP", 4);
  for (let times = 0; times < 3; times++) await button(page, "Zoom in").click();
  await button(page, "Clear the selection").click();
  await settled(page);
  const canvas = page.locator(".pane canvas").last();
  const { width, height } = await canvas.boundingBox();
  await canvas.click({ position: { x: width / 2 + 15, y: height / 2 + 15 } });
  await expect(region(page, "Inspector")).toContainText("AP 4.");
});

test("a phone shows one picture, whose caption and transport stay in sight over the settings", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await openAt(page, linkTo("streaming-town"), 12 * 3600);
  await expect(page.locator(".pane:visible")).toHaveCount(1);
  await page.getByRole("group", { name: "Scheme in the picture" }).getByRole("button", { name: "LRU" }).click();
  await expect(page.locator(".pane:visible canvas")).toHaveAttribute("aria-label", /under LRU/);
  await button(page, "Follow a mobile").click();
  await page.getByText("More parameters").click();
  await page.getByRole("textbox", { name: "Runs" }).focus();
  for (const part of [caption(page), button(page, "Step"), page.getByRole("textbox", { name: "Runs" })]) {
    await expect(part).toBeInViewport({ ratio: 0.99 });
  }
});
