import {
  button, edgelab, expect, exported, finish, inspect, linkTo, logEntries, moment, open, openAt, region, seek,
  setField, settled, step, test,
} from "./support.js";

const picture = (page) => page.locator(".pane canvas").first().evaluate((canvas) => canvas.toDataURL());

/** Steps once, and gives the words of the event that it stops at, with its arithmetic. */
async function nextEvent(page) {
  await page.getByLabel("Show the arithmetic").check();
  await step(page);
  await settled(page);
  return logEntries(page).first().locator(".what").innerText();
}

test("stepping through a handoff shows its outcome, the prices and every bid", async ({ page }) => {
  await openAt(page, linkTo("handoff-small", "schemes=epc"), 900);
  const outcome = await nextEvent(page);
  expect(outcome).toMatch(/^Mobile \d+ moves to AP \d, and (finds .* Delay 1 instead of|must wait .* Delay) 10/);
  const prices = await nextEvent(page);
  const bids = await nextEvent(page);
  expect(await moment(page)).toBe(903);

  const [, likeliest, stepped] = prices.match(/AP (\d), whose price steps to .*? (?:=|so) (\d+\.\d+)/);
  const listed = [...prices.matchAll(/AP (\d) \(([\d.]+)\)/g)].map(([, ap, price]) => [ap, price]);
  const priceAt = Object.fromEntries([[likeliest, stepped], ...listed]);
  expect(Object.keys(priceAt)).toHaveLength(8);

  const passed = [...bids.matchAll(/AP (\d) \(([\d.]+) × 9 = ([\d.]+) ≥ price ([\d.]+)\)/g)];
  const failed = [...bids.matchAll(/AP (\d) \(([\d.]+) < ([\d.]+)\)/g)];
  expect(passed.length).toBeGreaterThan(0);
  expect(passed.length + failed.length).toBe(8);
  for (const [, ap, chance, bid, price] of passed) {
    expect(price).toBe(priceAt[ap]);
    expect(Number(bid)).toBeCloseTo(9 * Number(chance), 1);
    expect(Number(bid)).toBeGreaterThanOrEqual(Number(price));
  }
  for (const [, ap, bid, price] of failed) {
    expect(price).toBe(priceAt[ap]);
    expect(Number(bid)).toBeLessThanOrEqual(Number(price));
  }
});

test("a followed mobile stays itself, from its bid until after it has left", async ({ page }) => {
  await openAt(page, linkTo("handoff-steady", "schemes=epc"), 3090);
  await inspect(page, "Mobile", 1054);
  const caption = page.locator(".bubble");
  await expect(caption).toHaveText("Likely next: AP 8. Its object waits at AP 8.");
  await step(page);
  await expect(caption).toHaveText("Mobile 1054 moves to AP 8, and finds its object there.");
  await seek(page, 3093);
  await expect(caption).toHaveText("Mobile 1054 left for AP 8 at handoff 1031.");
});

test("the mid cache's two problems can be stepped through, and back", async ({ page }) => {
  await openAt(page, linkTo("handoff-two-level", "schemes=epc"), 1802);
  const before = await picture(page);
  const [, without] = (await nextEvent(page)).match(/Problem 1, without .* = ([\d.]+)\.$/);
  const [, withMid] = (await nextEvent(page)).match(/Problem 2, with .* = ([\d.]+)\.$/);
  expect(await nextEvent(page)).toContain(`${without} − ${withMid} = `);
  expect(await picture(page)).not.toBe(before);
  for (const earlier of [1804, 1803, 1802]) {
    await button(page, "Back").click();
    await expect.poll(() => moment(page)).toBe(earlier);
  }
  await expect.poll(() => picture(page)).toBe(before);
});

test("selecting a neighbourhood opens it, and the log then tells its decisions", async ({ page }) => {
  await openAt(page, linkTo("handoff-internet", "schemes=epc"), 600);
  const graph = await picture(page);
  await inspect(page, "Mid cache", 3);
  await expect(region(page, "Inspector")).toContainText("In neighbourhood 3.");
  await expect.poll(() => picture(page)).not.toBe(graph);
  expect(await nextEvent(page)).toMatch(/moves to AP (1[7-9]|2[0-4]),.*Hops from its source/);
  expect(await nextEvent(page)).toContain("whose price steps to");
});

test("a bad row, and optimal with a mid cache, get their messages", async ({ page }) => {
  await open(page, linkTo("handoff-small", "schemes=epc,optimal"));
  await setField(page, "Mid cache's share", "0.25");
  await expect(page.getByText("is defined only for a flat structure")).toBeVisible();
  await setField(page, "Mid cache's share", "0");
  const skew = page.getByRole("combobox", { name: "Skew", exact: true });
  await expect(skew).toHaveValue("70% to the likeliest");
  await skew.fill("0.5,0.3");
  await page.keyboard.press("Enter");
  await expect(page.getByText("the row sums to 0.8, not to 1")).toBeVisible();
});

test("the exported results are the command line's", async ({ page }) => {
  for (const preset of ["handoff-internet", "handoff-sizes", "handoff-popularity", "handoff-sigmoid"]) {
    const link = linkTo(preset, "handoffs=1000", "runs=2", "change_at=100");
    await page.goto("about:blank");
    await openAt(page, link, 50);
    await finish(page);
    await expect(region(page, "Metrics")).toContainText("mean of 2 runs");
    expect(await exported(page, "Results as JSON")).toBe(edgelab("run", link, "--format", "json"));
    await seek(page, 0);
  }
});
