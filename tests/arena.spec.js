import {
  button, downloaded, drop, edgelab, expect, exported, inspect, linkTo, logEntries, open, openAt, region,
  settled, sharedLink, tab, test, unfold, writeCabs,
} from "./support.js";

const NAME = 'Zoë <b>&"1"';
const arenaTab = (page) => tab(page, "Arena");
const shortRun = (...settings) => `${linkTo("streaming-arena", "hours=0.5", "runs=2", ...settings)}&arena`;
const edits = (page) => page.locator("#field-ap_edits");

async function commit(box, text) {
  await box.fill(text);
  await box.press("Enter");
}

test("a composed scheme and a moved AP give the same result from their link, and on the command line", async ({ page }) => {
  await open(page, shortRun());
  const before = JSON.parse(await exported(page, "Results as JSON"));

  await unfold(page, "Compare other schemes");
  const composer = region(page, "Composer");
  await composer.getByLabel("Store").selectOption("lfu");
  await composer.getByLabel("Also prefetch").selectOption("read-ahead");
  await composer.getByLabel("Filtration").selectOption("filtration");
  await composer.getByLabel("Phones").selectOption("push");
  await composer.getByLabel("Name").fill(NAME);
  await button(page, "Add scheme").click();
  await expect(page.locator(".pane .scheme-name")).toHaveText(["LRU", "Adaptive", NAME]);

  await inspect(page, "AP", 3);
  await button(page, "Move").click();
  const map = page.locator(".pane canvas").first();
  const { x, y, width, height } = await map.boundingBox();
  await page.mouse.click(x + width / 2, y + height / 2);
  await expect(edits(page)).toHaveValue(/^move 3 \S+ \S+$/);
  await settled(page);
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + 30, y + height / 2 - 20, { steps: 4 });
  await page.mouse.up();
  await expect(edits(page)).toHaveValue(/^move 3 .*; move 3 /);
  const [first, second] = (await edits(page).inputValue()).split("; ").map((edit) => edit.split(" ").map(Number));
  expect(second[2]).toBeGreaterThan(first[2]);
  expect(second[3]).toBeGreaterThan(first[3]);
  await settled(page);

  const results = await exported(page, "Results as JSON");
  const { scenario, results: rows } = JSON.parse(results);
  expect(scenario.params.composed).toBe(`${NAME} = lfu+priced+read-ahead+filtration+push`);
  expect(rows[0].metrics.hit_ratio.mean).not.toBe(before.results[0].metrics.hit_ratio.mean);

  const link = await sharedLink(page);
  await page.goto("about:blank");
  await page.goto(link);
  await expect(arenaTab(page)).toHaveAttribute("aria-current", "page");
  await expect(page.locator(".pane .scheme-name").last()).toHaveText(NAME);
  await settled(page);
  expect(await exported(page, "Results as JSON")).toBe(results);
  expect(edgelab("run", link, "--format", "json")).toBe(results);
});

test("APs are added, equipped and removed, and bad values and names are refused", async ({ page }) => {
  await open(page);
  await arenaTab(page).click();
  await expect(page.locator(".pane .scheme-name").last()).toHaveText("Adaptive");
  await button(page, "Pause").click();
  await button(page, "Add AP").click();
  await page.locator(".pane canvas").first().click();
  await expect(edits(page)).toHaveValue(/^add /);
  await settled(page);
  await inspect(page, "AP", 41);
  await commit(page.getByLabel("Storage of AP 41"), "0.01");
  await expect(region(page, "Inspector")).toContainText("of 5 chunks");
  await commit(page.getByLabel("Backhaul of AP 41"), "fast");
  await expect(page.getByRole("alert")).toContainText("the Mbps must be from 0");
  await commit(page.getByLabel("Backhaul of AP 41"), "2");
  await expect(region(page, "Inspector")).toContainText("4.00 s");
  await button(page, "Remove").click();
  await expect(edits(page)).toHaveValue(/; storage 41 0.01; backhaul 41 2; remove 41$/);
  await button(page, "Undo edit").click();
  await expect(edits(page)).toHaveValue(/backhaul 41 2$/);

  await unfold(page, "Compare other schemes");
  await region(page, "Composer").getByLabel("Name").fill("=1+1");
  await button(page, "Add scheme").click();
  await expect(page.getByRole("alert")).toContainText("must begin with a letter or a digit");
  await tab(page, "Streaming").click();
  await expect(region(page, "Composer")).toHaveCount(0);
});

test("the inspector and the log show priced's bids and price", async ({ page }) => {
  await openAt(page, shortRun("schemes=priced"), 20_000);
  await page.getByLabel("Show the arithmetic").check();
  await expect(logEntries(page).filter({ hasText: /bid at least 0\.\d\d at AP \d+.* ≥ price 0\.\d\d/ })).not.toHaveCount(0);
  await inspect(page, "AP", 1);
  await expect(region(page, "Inspector")).toContainText(/Bids, against a price of 0\.\d\d/);
});

test("the inspector and the log show adaptive's bids and each backhaul's price", async ({ page }) => {
  await openAt(page, shortRun("schemes=adaptive"), 20_000);
  await page.getByLabel("Show the arithmetic").check();
  await expect(logEntries(page).filter({ hasText: /save \d\.\d\d s of stall .* > price \d\.\d\d s/ })).not.toHaveCount(0);
  await inspect(page, "AP", 1);
  await expect(region(page, "Inspector")).toContainText(/Bids, in seconds of stall.*Backhaul price/s);
});

test("the leaderboard ranks every scheme with intervals, and the chart stars the best trade-offs", async ({ page }) => {
  await open(page, shortRun(`composed=${NAME} = lfu+epc`));
  await button(page, "Leaderboard").click();
  const board = region(page, "Leaderboard");
  await expect(board).toContainText("mean of 2 runs, 95% interval", { timeout: 60_000 });
  await unfold(page, "Compare other schemes");
  const offered = await page.getByRole("group", { name: "Schemes" }).getByRole("checkbox").count();
  await expect(board.locator("tbody tr")).toHaveCount(offered);
  const run = JSON.parse(edgelab("run", shortRun("schemes=oracle"), "--format", "json"));
  const { stall_time: stall, backhaul_per_request: traffic } = run.results[0].metrics;
  const winner = board.locator("tbody tr").first();
  await expect(winner.getByRole("rowheader")).toHaveText(`1. Oracle · traffic ${traffic.mean.toFixed(2)}`);
  expect(parseFloat(await winner.getByRole("cell").last().innerText())).toBeCloseTo(stall.mean, 0);
  await expect(region(page, "Trade-offs").getByRole("rowheader", { name: "★ Adaptive" })).toBeVisible();
  expect(String(await downloaded(page, board.getByRole("button", { name: "SVG" })))).toContain("Zoë &lt;b&gt;&amp;&quot;1&quot;");

  await board.locator("tbody button").first().click();
  await expect(page.locator(".pane .scheme-name").last()).toHaveText("Oracle");
});

test("schemes race on an imported trace", async ({ page }) => {
  const { folder, name } = writeCabs(60);
  const link = edgelab("link", "streaming", "--trace", folder, "--set", "schemes=read-ahead").trim();
  await page.goto(`./${link}&arena`);
  await expect(page.getByRole("dialog")).toContainText(name);
  await drop(page, folder);
  await expect(page.getByText(`Imported trace: ${name}`)).toBeVisible();
  await button(page, "Leaderboard").click();
  await expect(region(page, "Leaderboard")).toContainText("one run", { timeout: 60_000 });
  const run = JSON.parse(edgelab("run", link, "--trace", folder, "--format", "json"));
  const percent = (100 * run.results[0].metrics.hit_ratio.mean).toFixed(1);
  await expect(region(page, "Leaderboard").getByRole("row", { name: /Read-ahead/ })).toContainText(`${percent}%`);
});
