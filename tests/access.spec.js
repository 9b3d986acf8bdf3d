import AxeBuilder from "@axe-core/playwright";

import {
  button, drop, expect, finish, inspect, linkTo, logEntries, moment, region, setField, settled, step, test, unfold,
  writeCabs,
} from "./support.js";

/** Goes through every view, by `press`, and calls `check` with the name of each. */
async function tour(page, press, check) {
  const go = (name) => press(button(page, name).first());
  const dialog = async (opener) => {
    await go(opener);
    await check(opener);
    await go("Close");
  };
  await page.goto("./");
  await expect(page.locator(".headline b").first()).toContainText("s/min");
  await check("the opening");
  await go("Open the city");
  for (const tab of ["Cells", "Handoff", "Opportunistic", "Backbone", "RAN", "Arena", "Streaming"]) {
    await go(tab);
    await expect(button(page, tab).first()).toHaveAttribute("aria-current", "page");
    await expect.poll(() => moment(page)).toBeGreaterThan(0);
    await inspect(page, ["RAN", "Cells"].includes(tab) ? "Station" : "AP", 1);
    await expect(region(page, "Inspector").getByRole("heading", { level: 3 }).first()).toBeVisible();
    await check(tab);
  }
  await go("Clear the selection");
  await go("Follow a mobile");
  await expect(region(page, "Following")).toContainText("The player");
  await check("following");
  await go("Stop following");
  await setField(page, "Buffer share", "0.2");
  await expect(region(page, "Outcome")).toContainText("0.5 → 0.2");
  await press(page.getByText("Compare other schemes"));
  await check("a change");
  for (const summary of ["More parameters", "All metrics"]) await press(page.getByText(summary));
  await go("Table");
  await expect(page.getByRole("table", { name: "The map as a table" })).toContainText("here now");
  await check("the table");
  await go("Table");
  for (const summary of ["More parameters", "All metrics"]) await press(page.getByText(summary));
  for (const opener of ["About", "Import", "Export", "Explain LRU"]) await dialog(opener);
  await go("Share");
  for (const summary of ["Hide or lock controls", "Embed it in a course page"]) await press(page.getByText(summary));
  await check("Share");
  await go("Close");
  await drop(page, writeCabs(30).folder);
  await expect(button(page, "Keep my settings")).toBeVisible();
  await check("an import's preview");
  await go("Close");

  await go("Lessons");
  await check("Lessons");
  await go("Edit a copy");
  await check("the lesson editor");
  await go("Play");
  await go("Scene 6");
  await press(page.getByRole("group", { name: "Prediction" }).getByRole("button").first());
  await go("Run and see");
  await expect(page.locator(".answer")).toBeVisible();
  await check("an answer");
  await go("Present");
  await check("presenting");
  await dialog("Keys");
  await go("Stop presenting");

  await page.goto(`${linkTo("streaming-arena", "runs=1", "hours=0.2")}&arena`);
  await go("Leaderboard");
  await expect(page.getByText("one run: raise Runs")).toBeVisible();
  await check("the leaderboard");
  await page.goto(`${linkTo("ran-small")}&embed`);
  await expect(region(page, "Simulation")).toContainText("Coordinated");
  await check("an embed");
  await page.goto(linkTo("ran-small"));
  await go("Experiments");
  await press(page.getByRole("button", { name: /^Run/ }));
  await expect(page.locator(".charted td").first()).toBeVisible();
  await check("Experiments");
  await page.goto("./#papers/handoff/figure-4");
  await expect(page.locator(".charted td").first()).toBeVisible();
  await check("Papers");
  await page.goto("./#s=broken");
  await expect(page.getByRole("alert")).toBeVisible();
  await check("a notice");
}

async function expectNoFault(page, view) {
  const { violations, passes } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ["violations"] })
    .analyze();
  expect(passes.map(({ id }) => id)).toContain("color-contrast");
  const grave = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
  const faults = grave.flatMap(({ id, nodes }) =>
    nodes.slice(0, 3).map((node) => `${id}: ${node.html} ${node.failureSummary}`),
  );
  expect.soft(faults, view).toEqual([]);
}

// Nothing plays by itself then, so each view holds still for its check.
test.use({ contextOptions: { reducedMotion: "reduce" } });

test("axe finds no serious fault in any view, reached by keyboard in the light theme", async ({ page }) => {
  test.setTimeout(300_000);
  await tour(
    page,
    (control) => control.press("Enter"),
    (view) => expectNoFault(page, view),
  );
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true, colorScheme: "dark" });

  test("every view works by touch in the dark theme, with no sideways scroll and no serious fault", async ({
    page,
  }) => {
    test.setTimeout(300_000);
    const spill = () => {
      const boxes = [document.documentElement, ...document.querySelectorAll("main, dialog[open], .stage")];
      return Math.max(innerWidth - 360, ...boxes.map((box) => box.scrollWidth - box.clientWidth));
    };
    await tour(
      page,
      (control) => control.tap(),
      async (view) => {
        expect.soft(await page.evaluate(spill), view).toBe(0);
        await expectNoFault(page, view);
      },
    );
  });
});

// axe cannot judge what the canvas and the charts draw.
for (const colorScheme of ["light", "dark"]) {
  test(`every colour of text and of a field's edge has its WCAG AA contrast in the ${colorScheme} theme`, async ({
    page,
  }) => {
    await page.emulateMedia({ colorScheme });
    await page.goto("./");
    await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
    const luminance = async (name) => {
      const hex = await page.evaluate(
        (name) => getComputedStyle(document.documentElement).getPropertyValue(name),
        `--${name}`,
      );
      const linear = (value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
      const [red, green, blue] = hex.match(/\w\w/g).map((pair) => linear(parseInt(pair, 16) / 255));
      return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
    };
    const schemes = Array.from({ length: 10 }, (_, at) => `scheme-${at}`);
    const pairs = [
      ...["ink", "muted", "accent", "error", "hit", "ahead", "peer", "miss", ...schemes].map((name) => [
        name,
        "surface",
        4.5,
      ]),
      ...["ink", "muted"].map((name) => [name, "land", 4.5]),
      ...["accent", "hit", "ahead", "peer", "miss"].map((name) => [name, "land", 3]),
      ["field-border", "surface", 3],
    ];
    for (const [front, back, least] of pairs) {
      const [dark, light] = [await luminance(front), await luminance(back)].sort((a, b) => a - b);
      expect.soft((light + 0.05) / (dark + 0.05), `${front} on ${back}`).toBeGreaterThanOrEqual(least);
    }
  });
}

test("with less motion asked for, nothing plays until Run is pressed", async ({ page }) => {
  await page.goto("./");
  await expect(button(page, "Run")).toBeVisible();
  await button(page, "Open the city").click();
  await expect.poll(() => moment(page)).toBeGreaterThan(0);
  await settled(page);
  await expect(button(page, "Run")).toBeVisible();
  const start = await moment(page);
  await page.keyboard.press("Space");
  await expect.poll(() => moment(page)).toBeGreaterThan(start);
});

test("Tab reaches every control, and shows where it is", async ({ page }) => {
  await page.goto(linkTo("handoff-small"));
  await step(page);
  await step(page);
  await unfold(page, "Compare other schemes");
  await settled(page);
  await page.evaluate(() => {
    const mark = ({ target }) => getComputedStyle(target).outlineStyle !== "none" && (target.dataset.seen = "");
    document.addEventListener("focusin", mark);
  });
  const controls = page.locator(":is(button, input, select, summary, canvas):not([tabindex='-1']):visible");
  for (let left = (await controls.count()) + 10; left > 0; left--) await page.keyboard.press("Tab");
  const missed = await controls.evaluateAll((all) =>
    all.filter((it) => !("seen" in it.dataset)).map((it) => it.outerHTML),
  );
  expect(missed).toEqual([]);

  const entries = logEntries(page).getByRole("button");
  await entries.first().press("ArrowDown");
  await expect(entries.nth(1)).toBeFocused();
});

test("the table tells each node's state as the inspector does, and follows the run", async ({ page }) => {
  await page.goto(linkTo("opportunistic-small", "mobiles=30"));
  await finish(page);
  await button(page, "Table").click();
  await button(page, "Later rows").click();
  const rows = page.getByRole("table", { name: "The map as a table" }).locator("tbody tr");
  await expect(rows).toHaveCount(5);
  await button(page, "Phone 28").click();
  const summary = (await region(page, "Inspector").locator(".scrolls > p").first().innerText()).replace(
    "Phone 28. ",
    "",
  );
  const cell = rows.nth(2).getByRole("cell").last();
  await expect(cell).toContainText(summary);
  await button(page, "Reset").click();
  await expect(cell).not.toContainText(summary);
});
