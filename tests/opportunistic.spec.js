import {
  button, drop, edgelab, expect, exported, finish, inspect, linkTo, logEntries, moment, open, openAt, realData, region,
  seek, settled, sharedLink, step, test,
} from "./support.js";

const BAY_AREA = "region=37.2,-122.8,38.2,-121.7";
const classroom = (...settings) => linkTo("opportunistic-small", ...settings);

const look = async (page) => ({
  map: await page.locator(".pane canvas").last().evaluate((canvas) => canvas.toDataURL()),
  metrics: await region(page, "Metrics").innerText(),
  inspector: await region(page, "Inspector").innerText(),
});

test("a phone and an AP show their videos, and the chart says who served", async ({ page }) => {
  await openAt(page, classroom(), 30_000);
  await expect(page.locator(".pane")).toHaveCount(2);
  await step(page);
  await expect(logEntries(page).first()).toContainText(/video \d+|push lists/);

  await inspect(page, "Phone", 1);
  await expect(region(page, "Inspector")).toContainText(/Cache: \d+ MB of 150 MB/);
  await inspect(page, "AP", 1);
  await expect(region(page, "Inspector")).toContainText("Push list");
  await region(page, "Inspector").getByRole("button", { name: "No pushing", exact: true }).click();
  await expect(region(page, "Inspector")).not.toContainText("Push list");

  await expect(page.getByRole("img", { name: "Hit ratio so far" })).toContainText("Theoretical bound");
  await page.getByLabel("Chart", { exact: true }).selectOption("Who served the requests so far");
  await expect(page.locator(".plot g.line")).toHaveText(["Failed", "Origin, by 3G", "AP", "Other phone", "Own cache"]);
});

test("following a phone shows the video that it wants, and who holds it", async ({ page }) => {
  await openAt(page, linkTo("opportunistic-eight", "schemes=reactive"), 1955);
  await inspect(page, "Phone", 3);
  const following = region(page, "Following");
  await expect(following).toContainText("Phone 3 wants video 3");
  await expect(following.getByRole("group", { name: "Phone 1" })).toContainText(/\d+ m away/);
  await step(page);
  await step(page);
  await expect(logEntries(page).first()).toContainText("Phone 3 gets video 3 from Phone 1.");
});

test("a moment looks the same after a rewind, and through a link", async ({ page, context }) => {
  await openAt(page, classroom(), 20_011);
  await inspect(page, "Phone", 2);
  await settled(page);
  const first = await look(page);
  await seek(page, 90_000);
  await seek(page, 20_011);
  expect(await look(page)).toEqual(first);

  const [link, other] = [await sharedLink(page), await context.newPage()];
  await other.goto(link);
  await expect.poll(() => moment(other)).toBe(20_011);
  await settled(other);
  expect(await look(other)).toEqual(first);
});

test("the page exports the command line's numbers", async ({ page }) => {
  const link = classroom("schemes=lru-star,bulky,unlimited,ranked", "cache_start=filled", "demand=poisson", "runs=2");
  await open(page, link);
  expect(await exported(page, "Results as JSON")).toBe(edgelab("run", link, "--format", "json"));
});

test("the whole trace finishes with progress and Cancel, and gives the command line's numbers", async ({ page }) => {
  const parts = [1, 2, 3, 4].map((part) => realData(`sf-cabs-part${part}.tar.gz`));
  await open(page, linkTo("opportunistic", "schemes=reactive,random", "cache_gb=20"));
  await button(page, "Pause").click();
  await drop(page, ...parts);
  await expect(page.getByRole("dialog")).toContainText("Keep to the Bay Area", { timeout: 100_000 });
  await button(page, "Keep my settings").click();
  await expect(page.getByText("Imported trace: sf-cabs-part1")).toBeVisible({ timeout: 100_000 });

  await button(page, "Finish").click();
  await expect(page.getByRole("progressbar")).toBeVisible();
  await button(page, "Cancel").click();
  await expect(page.getByRole("progressbar")).toBeHidden();
  await expect(button(page, "Finish")).not.toHaveAttribute("aria-disabled");

  await finish(page, 100_000);
  const settings = [BAY_AREA, "schemes=reactive,random", "cache_gb=20"].flatMap((setting) => ["--set", setting]);
  const traces = parts.flatMap((part) => ["--trace", part]);
  expect(await exported(page, "Results as JSON")).toBe(
    edgelab("run", "opportunistic", ...traces, ...settings, "--format", "json"),
  );
});
