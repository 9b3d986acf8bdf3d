import { readFileSync, readdirSync } from "node:fs";

import {
  button,
  downloaded,
  drop,
  edgelab,
  expect,
  linkTo,
  moment,
  openAt,
  region,
  setField,
  sharedLink,
  test,
  writeFile,
} from "./support.js";

const FOLDER = new URL("../crates/lessons/lessons/", import.meta.url);

const card = (page) => region(page, "Lesson");
const choices = (page) => page.getByRole("group", { name: "Prediction" }).getByRole("button");
const tile = (page, title) => page.getByRole("listitem").filter({ has: page.getByRole("heading", { name: title }) });

/** Each scheme's metrics, from the command line. */
function measured(preset, settings) {
  const sets = Object.entries(settings).flatMap(([key, value]) => ["--set", `${key}=${value}`]);
  const { results } = JSON.parse(edgelab("run", preset, ...sets, "--format", "json"));
  return Object.fromEntries(results.map(({ scheme, metrics }) => [scheme, metrics]));
}

/** The place of the right choice, worked out anew from the command line's figures. */
function rightChoice({ metric, best, scheme, bounds }, before, after) {
  if (best) {
    const means = Object.values(after).map((metrics) => metrics[metric].mean);
    return means.indexOf((best === "highest" ? Math.max : Math.min)(...means));
  }
  const now = after[scheme][metric].mean;
  if (bounds) return bounds.filter((bound) => bound <= now).length;
  const ratio = now / before[scheme][metric].mean;
  return ratio > 1.02 ? 0 : ratio < 0.98 ? 2 : 1;
}

/** The shown text must be the figure, rounded to the digits that it has. */
function expectFigure(text, mean) {
  const [, number, digits = ""] = text.match(/^(\d+(?:\.(\d+))?)/);
  const scaled = text.includes("%") ? mean * 100 : mean;
  expect(Math.abs(Number(number) - scaled), `${text} for ${mean}`).toBeLessThanOrEqual(0.5001 * 10 ** -digits.length);
}

async function checkAnswer(page, question, preset, settings) {
  const after = measured(preset, { ...settings, ...question.change });
  const before = question.change ? measured(preset, settings) : after;
  await expect(card(page).locator(".answer")).toBeVisible({ timeout: 60_000 });
  const marked = await choices(page).evaluateAll((all) => all.flatMap((it, at) => (it.matches(".right") ? [at] : [])));
  const right = rightChoice(question, before, after);
  expect(marked).toEqual([right]);
  const headlines = await page.locator(".pane .headline b").allInnerTexts();
  Object.values(after).forEach((metrics, at) => expectFigure(headlines[at], metrics[question.metric].mean));
  const quoted = [...question.explain.matchAll(/\{\{(before\.)?([^.{}]+)\.(\w+)\}\}/g)];
  const shown = await card(page).locator(".answer .figure").allInnerTexts();
  expect(shown).toHaveLength(quoted.length);
  expect(shown.length).toBeGreaterThan(0);
  quoted.forEach(([, old, scheme, metric], at) => expectFigure(shown[at], (old ? before : after)[scheme][metric].mean));
  return right;
}

for (const file of readdirSync(FOLDER)) {
  const lesson = JSON.parse(readFileSync(new URL(file, FOLDER), "utf8"));

  test(`the lesson in ${file} plays to its end, and each answer is the run's`, async ({ page }) => {
    await page.goto("./#lessons");
    await tile(page, lesson.title).getByRole("button", { name: "Start" }).click();
    let preset;
    let settings;
    let asked = 0;
    for (const [at, scene] of lesson.scenes.entries()) {
      [preset, settings] = scene.preset ? [scene.preset, { ...scene.set }] : [preset, { ...settings, ...scene.set }];
      await expect(card(page).getByRole("heading")).toContainText(scene.title);
      if (scene.plays) await expect.poll(() => moment(page)).toBeGreaterThan(scene.view.moment);
      else await expect.poll(() => moment(page)).toBe(scene.view.moment);
      for (let step = 0; step < (scene.steps ?? 0); step++) {
        const before = await moment(page);
        await button(page, "Next event").click();
        await expect.poll(() => moment(page)).toBeGreaterThan(before);
      }
      await expect(card(page)).not.toContainText("{{");
      if (scene.question) {
        await expect(card(page).locator(".answer")).toHaveCount(0);
        await expect(page.locator(".pane .headline b").first()).toHaveText("?");
        await choices(page).first().click();
        await button(page, "Run and see").click();
        // The first run of a lesson is watched to its end, and the others are skipped.
        if (asked++ > 0) {
          await expect.poll(() => moment(page)).toBeGreaterThan(scene.view.moment);
          await button(page, "Skip to the answer").evaluateAll((all) => all.forEach((skip) => skip.click()));
        }
        const right = await checkAnswer(page, scene.question, preset, settings);
        await expect(card(page)).toContainText(right === 0 ? "You predicted it." : "The run says:");
      }
      await button(page, at + 1 < lesson.scenes.length ? "Next" : "More lessons").click();
    }
    expect(asked).toBeGreaterThan(0);
    await expect(page.getByRole("heading", { name: "Your own" })).toBeVisible();
  });
}

test("a lesson's address keeps its scene, and an answer is the scene's own whatever was tried", async ({ page }) => {
  await page.goto("./#lesson=handoff&scene=4");
  await expect(card(page)).toContainText("Does pricing pay?");
  await button(page, "Try other settings").click();
  await setField(page, "Seed", "9");
  await expect(card(page)).toContainText("The map shows other settings");
  await button(page, "Run and see").click();
  const question = { metric: "gain", best: "highest", explain: "{{epc.gain}} {{naive.gain}} {{epc.leaf_utilisation}}" };
  await checkAnswer(page, question, "handoff-steady", {});
  await button(page, "Next").click();
  await page.reload();
  await expect(card(page)).toContainText("Harder to predict");
  await button(page, "Leave the lesson").click();
  await expect(card(page)).toBeHidden();
  await expect(page.locator("#field-seed")).toHaveValue("1");
});

const MARKUP = `<img src=x onerror="window.hit=1"><script>window.hit=1</script><b>bold</b> &amp; {{7*7}} \`x\`\n[a](javascript:alert(1))`;

async function expectPlainNote(page) {
  await expect(card(page).locator(".note").first()).toHaveText(MARKUP);
  await expect(card(page).getByRole("heading")).toContainText("<i>One</i>");
  await expect(card(page).locator("img, script, i, a, code, .note b")).toHaveCount(0);
  expect(await page.evaluate("window.hit")).toBeUndefined();
}

test("a lecturer's own lesson is kept, and opens from its file and its link with its notes as text", async ({
  page,
}) => {
  await openAt(page, linkTo("ran-small"), 40);
  await button(page, "Lessons").click();
  await button(page, "New lesson").click();
  await page.getByLabel("Title", { exact: true }).fill("Week <b>3</b>");
  await button(page, "Add scenes from the map").click();
  await button(page, "Add this scene").click();
  await page.getByLabel("Scene title").fill("<i>One</i>");
  await page.getByLabel("Note", { exact: true }).fill(MARKUP);
  await button(page, "Back to the map").click();

  await setField(page, "Seed", "5");
  await expect(region(page, "Outcome")).toContainText("Another seed");
  await button(page, "Add this scene").click();
  await page.getByLabel("Ask the class").selectOption("change");
  await setField(page, "The change, as key=value. Join several with &", "windo=5");
  await expect(page.getByRole("alert")).toContainText("Did you mean window?");
  await setField(page, "The change, as key=value. Join several with &", "window=5");
  await expect(page.getByLabel("Question", { exact: true })).toHaveValue(
    /under Coordinated: what happens with window=5/,
  );
  await page.getByLabel("Question", { exact: true }).fill(MARKUP);
  await expect(page.getByRole("dialog")).toContainText("{{7*7}} is no setting or figure");
  const explain = `${MARKUP} {{before.coordinated.origin_load}} {{coordinated.origin_load}}`;
  await page.getByLabel("Explanation").fill(explain);
  await button(page, "Back to the map").click();

  await button(page, "Edit the lesson").click();
  await button(page, "Delete this scene").first().click();
  await button(page, "Undo").click();
  const file = await downloaded(page, button(page, "Save as a file"));
  const link = await sharedLink(page);

  await page.reload();
  await tile(page, "Week <b>3</b>").getByRole("button", { name: "Start" }).click();
  await expectPlainNote(page);
  await page.evaluate("localStorage.clear()");
  await page.goto("about:blank");
  await page.goto(link);
  await expectPlainNote(page);
  await expect.poll(() => moment(page)).toBe(40);
  await button(page, "Next").click();
  await button(page, "Run and see").click();
  const question = { metric: "origin_load", scheme: "coordinated", change: { window: 5 }, explain };
  await checkAnswer(page, question, "ran-small", { seed: 5 });
  await expect(card(page).locator("img, script, a")).toHaveCount(0);

  await button(page, "Labs").click();
  await expect(card(page)).toBeHidden();
  await drop(page, writeFile("week.json", file));
  await expectPlainNote(page);
});

test("a lesson that the first release stored is listed, and one that cannot be read is not lost", async ({ page }) => {
  const stored = readFileSync(new URL("../crates/lessons/tests/frozen/lesson-v1.json", import.meta.url), "utf8");
  await page.addInitScript((file) => {
    localStorage.setItem("edgelab-lesson-1", file);
    localStorage.setItem("edgelab-lesson-2", '{"version": 9}');
  }, stored);
  await page.goto("./#lessons");
  await expect(tile(page, "Week 3")).toContainText("3 scenes, 3 questions");
  await expect(page.getByRole("alert")).toContainText("from a newer EdgeLab");
  expect(String(await downloaded(page, button(page, "Save as a file")))).toBe('{"version": 9}');
});

test("a faulty lesson names its fault, and leaves a working page", async ({ page }) => {
  await page.goto("./#lesson=basic");
  await expect(page.getByRole("alert")).toContainText("there is no lesson basic. The lessons are: basics,");
  await expect.poll(() => moment(page)).toBeGreaterThan(0);
  await drop(page, writeFile("bad.json", '{"scenes": [{"preset": "ran"}, {"set": {"eta": 7}}]}'));
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("bad.json: scene 2: eta");
});
