import {
  button, edgelab, expect, finish, linkTo, moment, open, openAt, region, setField, settled, test,
} from "./support.js";

const change = (page) => region(page, "Outcome").getByRole("status");

function hitRatios(...settings) {
  const { results } = JSON.parse(edgelab("run", linkTo("streaming-town", ...settings), "--format", "json"));
  return results.map(({ metrics }) => `${(metrics.hit_ratio.mean * 100).toFixed(1)}%`);
}

test("a change keeps the playhead, reads old → new, and leaves the old curves as ghosts", async ({ page }) => {
  await open(page, linkTo("streaming-town"));
  await finish(page);
  const end = await moment(page);
  await setField(page, "Buffer share", "0.1");
  const [before, after] = [hitRatios(), hitRatios("buffer_share=0.1")];
  await expect(change(page)).toContainText("Buffer share 0.5 → 0.1");
  await expect(change(page).locator("b")).toHaveText(before.map((old, at) => `${old} → ${after[at]}`));
  await expect(page.locator(".line.ghost")).toHaveCount(2);
  expect(await moment(page)).toBe(end);

  await page.goBack();
  await expect(page.getByRole("textbox", { name: "Buffer share" })).toHaveValue("0.5");
});

test("the playhead keeps its time when the ticks change, and the browser's Back keeps it too", async ({ page }) => {
  await openAt(page, linkTo("streaming-town"), 12 * 600);
  await setField(page, "Mobiles", "6");
  await expect(change(page)).toContainText("Mobiles 12 → 6");
  await expect.poll(() => moment(page)).toBe(6 * 600);
  await setField(page, "Mobiles", "3");
  await expect.poll(() => moment(page)).toBe(3 * 600);
  await page.goBack();
  await expect.poll(() => moment(page)).toBe(6 * 600);
  await expect(change(page)).toContainText("Mobiles 12 → 6");
});

test("a dragged slider is compared with where it began, and makes one entry in the history", async ({ page }) => {
  await openAt(page, linkTo("streaming-town"), 12 * 300);
  const entries = await page.evaluate("history.length");
  const { x, y, width, height } = await page.getByRole("slider", { name: "Buffer share slider" }).boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + 2, y + height / 2, { steps: 6 });
  await page.mouse.up();
  await expect(change(page)).toContainText("Buffer share 0.5 → 0");
  await settled(page);
  expect(await page.evaluate("history.length")).toBe(entries + 1);
  expect(JSON.parse(edgelab("run", page.url(), "--format", "json")).scenario.params.buffer_share).toBe(0);
  expect(await moment(page)).toBe(12 * 300);
});

test("Sweep this runs an experiment on that slider, from the present settings", async ({ page }) => {
  await open(page, linkTo("streaming-town", "hours=0.2"));
  await button(page, "Sweep this: Threshold").click();
  await expect(page.locator(".charted td").first()).toBeVisible();
  await expect(page.locator(".charted")).toContainText("Threshold");
});
