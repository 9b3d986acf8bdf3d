import {
  button, edgelab, expect, exported, finish, inspect, linkTo, logEntries, moment, open, openAt, region, seek, step,
  test,
} from "./support.js";

const picture = (page) => page.locator(".pane canvas").last().evaluate((canvas) => canvas.toDataURL());

test("a step is one request, and the log gives its delay", async ({ page }) => {
  await openAt(page, linkTo("backbone-small"), 0);
  await step(page);
  expect(await moment(page)).toBe(1);
  await expect(logEntries(page).first()).toContainText(/No copy is on its path: air 2 \+ access 5.* origin 50 = \d+ ms/);
});

test("the paper's rule silts up, and a moment looks the same after a rewind", async ({ page }) => {
  await openAt(page, linkTo("backbone-small", "schemes=ica"), 40);
  const before = await picture(page);
  const unknown = async () =>
    parseFloat(await region(page, "Metrics").getByRole("row", { name: /^ICA/ }).getByRole("cell").last().innerText());
  expect(await unknown()).toBeLessThan(70);
  await finish(page);
  await expect.poll(unknown).toBeGreaterThan(90);
  await seek(page, 40);
  await expect.poll(() => picture(page)).toBe(before);
});

test("against the adversary, only an AP that sees the routers holds the optimum", async ({ page }) => {
  await openAt(page, linkTo("backbone-adversary"), 1000);
  await inspect(page, "AP", 1);
  const inspector = region(page, "Inspector");
  for (const [scheme, share] of [["greedy", "100%"], ["popular", "1%"]]) {
    await inspector.getByRole("button", { name: scheme, exact: true }).click();
    await expect(inspector.getByRole("row", { name: /^Held now/ }).getByRole("cell").last()).toHaveText(share);
  }
});

test("the page's results equal the command line's", async ({ page }) => {
  const link = linkTo(
    "backbone-small", "schemes=ica,greedy,handset-coop,policy", "policy=belady", "router_policy=arc",
    "phone_policy=random", "max_size=3", "popularity=counted", "origin_spread=1", "stub_routers=3", "runs=2",
  );
  await open(page, link);
  await button(page, "Pause").click();
  expect(await exported(page, "Results as JSON")).toBe(edgelab("run", link, "--format", "json"));
});
