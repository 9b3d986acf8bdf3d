import { button, edgelab, expect, moment, region, setField, sharedLink, tab, test, unfold } from "./support.js";

const figures = (page) => page.locator(".home .headline b");

/** The opening's two figures, from the command line. */
function stalls(...settings) {
  const sets = settings.flatMap((setting) => ["--set", setting]);
  const { results } = JSON.parse(edgelab("run", "streaming-ring", ...sets, "--format", "json"));
  return results.map(({ metrics }) => metrics.stall_time.mean);
}

const shown = (seconds) => `${seconds.toFixed(1)}\u00a0s/min`;

test("the opening's figures are the command line's, and on a fast line neither player stalls", async ({ page }) => {
  await page.goto("./");
  const [without, withPrefetch] = stalls();
  expect(withPrefetch).toBeLessThan(without / 5);
  await expect(figures(page)).toHaveText([without, withPrefetch].map(shown));
  await expect(page.locator(".player.waiting").first()).toBeVisible();

  await page.getByLabel("Line to the origin").fill("2");
  await expect(figures(page)).toHaveText(stalls("backhaul_mbps=2").map(shown));
  await page.getByLabel("Line to the origin").fill("5");
  expect(stalls("backhaul_mbps=5")).toEqual([0, 0]);
  await expect(figures(page)).toHaveText([0, 0].map(shown));
  await expect(page.locator(".home .minute path")).toHaveCount(2);
  for (const pauses of await page.locator(".home .minute path").all()) await expect(pauses).toHaveAttribute("d", "");
  expect(new URL(page.url()).hash).toBe("");
});

test("the opening leads to the lesson, to its own ride and to each lab, and Back returns", async ({ page }) => {
  await page.goto("./");
  await button(page, "Start the lesson").click();
  await expect(region(page, "Lesson")).toContainText("One taxi");
  await page.goBack();
  await button(page, "Open this ride").click();
  await expect(page.getByLabel("Preset")).toHaveValue("streaming-ring");
  expect(edgelab("link", await sharedLink(page))).toBe(edgelab("link", "streaming-ring"));
  await page.goBack();

  const cards = page.getByRole("list", { name: "Labs" }).getByRole("button");
  await expect(cards).toHaveCount(7);
  for (const card of await cards.all()) {
    const [question, name] = (await card.innerText()).split("\n");
    await expect(card.locator("svg")).toBeVisible();
    await card.click();
    await expect(page.getByRole("heading", { name: question })).toBeVisible();
    await expect(tab(page, name)).toHaveAttribute("aria-current", "page");
    await expect.poll(() => moment(page)).toBeGreaterThan(0);
    const headlines = page.locator(".pane .headline b");
    await expect(headlines).toHaveText([/\d/, /\d/]);
    expect(new Set(await headlines.allInnerTexts()).size, `${name} opens where its schemes differ`).toBe(2);
    await button(page, "EdgeLab").click();
  }
});

test("each tab keeps its settings and composed schemes while the user is elsewhere", async ({ page }) => {
  await page.goto("./");
  await button(page, "Open the city").click();
  await setField(page, "Threshold", "0.55");
  await expect(page).toHaveURL(/#s=/);
  await tab(page, "Arena").click();
  await unfold(page, "Compare other schemes");
  await region(page, "Composer").getByLabel("Name").fill("Mine");
  await button(page, "Add scheme").click();
  await expect(page.locator(".pane .scheme-name").last()).toHaveText("Mine");

  await tab(page, "RAN").click();
  await button(page, "EdgeLab").click();
  await button(page, "Open the city").click();
  await expect(page.getByRole("textbox", { name: "Threshold" })).toHaveValue("0.55");
  await tab(page, "Arena").click();
  await expect(page.locator(".pane .scheme-name").last()).toHaveText("Mine");
});
