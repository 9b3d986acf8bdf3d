import {
  button, edgelab, expect, exported, finish, inspect, linkTo, logEntries, moment, open, openAt, region, seek, step,
  test,
} from "./support.js";

const picture = (page) => page.locator(".pane canvas").last().evaluate((canvas) => canvas.toDataURL());

test("a step is one request, and the log gives its delay", async ({ page }) => {
  await openAt(page, linkTo("backbone-small"), 0);
  await step(page);
  expect(await moment(page)).toBe(1);
  await expect(logEntries(page).first()).toContainText(/Phone \d gets object \d+ from the origin in \d+ ms/);
  await page.getByLabel("Show the arithmetic").check();
  await expect(logEntries(page).first()).toContainText(/No copy is on its path: air 2 \+ access 5.* origin 50 = \d+ ms/);
});

test("a moment looks the same after a rewind", async ({ page }) => {
  await openAt(page, linkTo("backbone-small", "schemes=ica", "router_strategy=chance"), 40);
  const before = await picture(page);
  await finish(page);
  await expect.poll(() => picture(page)).not.toBe(before);
  await seek(page, 40);
  await expect.poll(() => picture(page)).toBe(before);
});

test("a followed request names each cache on its way", async ({ page }) => {
  await openAt(page, linkTo("backbone-pair", "schemes=lru"), 4);
  await inspect(page, "Phone", 4);
  await step(page);
  const following = region(page, "Following");
  await expect(following).toContainText("Phone 4 asks for object 1");
  await expect(following.getByRole("group", { name: "AP 2" })).toContainText("keeps a copy");
  await expect(following.getByRole("group", { name: "Router 2" })).toContainText("has it");
});

test("against the adversary, only an AP that sees the routers holds the optimum", async ({ page }) => {
  await openAt(page, linkTo("backbone-adversary"), 1000);
  await inspect(page, "AP", 1);
  const inspector = region(page, "Inspector");
  for (const [scheme, share] of [["Greedy", "100%"], ["Popularity alone", "1%"]]) {
    await inspector.getByRole("button", { name: scheme, exact: true }).click();
    await expect(inspector.getByRole("row", { name: /^Held now/ }).getByRole("cell").last()).toHaveText(share);
  }
});

test("the page's results equal the command line's", async ({ page }) => {
  const link = linkTo(
    "backbone-small", "schemes=ica,greedy,handset-coop,policy", "policy=belady", "router_policy=arc",
    "phone_policy=random", "max_size=3", "popularity=counted", "origin_spread=1", "stub_routers=3", "runs=2",
    "router_strategy=probcache", "demand=shifting", "shift_requests=200",
  );
  await open(page, link);
  await button(page, "Pause").click();
  expect(await exported(page, "Results as JSON")).toBe(edgelab("run", link, "--format", "json"));
});
