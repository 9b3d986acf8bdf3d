import { SAN_FRANCISCO, button, drop, edgelab, expect, moment, open, test, timeline } from "../support.js";
import { REAL_DAY, cabTrace, report, reportAgainstNative } from "./figures.js";
import { finishPromptly, megabytes, usage } from "./renderer.js";

/** Runs `work`, and gives its seconds and the longest that the page went without drawing a frame. */
async function watch(page, work) {
  await page.evaluate(() => {
    const gaps = (window.gaps = []);
    let last = performance.now();
    const tick = () => {
      const now = performance.now();
      gaps.push(now - last);
      last = now;
      if (window.gaps === gaps) requestAnimationFrame(tick);
    };
    requestAnimationFrame(tick);
  });
  const start = performance.now();
  await work();
  const seconds = (performance.now() - start) / 1000;
  const gaps = await page.evaluate(() => window.gaps);
  const rate = (gaps.length / seconds).toFixed(0);
  const text = `${seconds.toFixed(1)} s, ${rate} frames a second, longest pause ${Math.max(...gaps).toFixed(0)} ms`;
  return { seconds, text };
}

test("the page during the real day", async ({ page }) => {
  const work = "The real day: import, world and Finish";
  const [day] = cabTrace(work, REAL_DAY);
  const start = performance.now();
  edgelab("run", "streaming", "--trace", day, "--set", SAN_FRANCISCO, "--jobs", "1");
  const native = (performance.now() - start) / 1000;

  await page.setViewportSize({ width: 1440, height: 900 });
  await open(page);
  await button(page, "Pause").click();
  const importing = await watch(page, async () => {
    await drop(page, day);
    await button(page, "Use the paper's settings").click();
    await page.waitForFunction(() => document.querySelectorAll(".pane").length === 4);
    await expect.poll(() => moment(page), { intervals: [20] }).toBeGreaterThan(0);
  });
  const playing = await watch(page, () => page.waitForTimeout(3000));
  const finishing = await watch(page, () => finishPromptly(page));
  reportAgainstNative(work, importing.seconds + finishing.seconds, native, 1.5);
  report("From the drop to the first frame", importing.text);
  report("Playing it in four panes", playing.text);
  report("Finishing its four schemes", finishing.text);
  const back = (await button(page, "Back").evaluate(press)) / 1000;
  report("The first Back after Finish", `${back.toFixed(1)} s`, "under 1 s", back < 1);
});

/** The milliseconds from pressing a button until another moment has been drawn. */
function press(element) {
  return new Promise((resolve) => {
    const [start, slider] = [performance.now(), document.querySelector(".timeline input")];
    const [before, look] = [slider.value, () => (slider.value === before ? requestAnimationFrame(look) : resolve(performance.now() - start))];
    element.click();
    look();
  });
}

test("Back in the real day", async ({ page, browser }) => {
  const [day] = cabTrace("Back in the real day", REAL_DAY);
  await open(page);
  await drop(page, day);
  await button(page, "Use the paper's settings").click();
  await expect(page.locator(".pane")).toHaveCount(4, { timeout: 60_000 });
  await button(page, "Pause").click();
  const end = Number(await timeline(page).getAttribute("max"));
  for (const share of [0.1, 0.3, 0.5, 0.7, 0.99]) {
    const before = await timeline(page).getAttribute("aria-valuetext");
    const seeking = await watch(page, async () => {
      await timeline(page).fill(String(Math.round(share * end)));
      const hasMoved = (text) => document.querySelector(".timeline input").ariaValueText !== text;
      await page.waitForFunction(hasMoved, before, { timeout: 120_000 });
    });
    report(`Seeking on to ${100 * share}%`, seeking.text);
    const times = [];
    for (let count = 0; count < 2; count++) times.push(await button(page, "Back").evaluate(press));
    const [slowest, memory] = [Math.max(...times) / 1000, megabytes((await usage(browser)).peak)];
    report(`Back at ${100 * share}% of the real day, four schemes`, `${slowest.toFixed(2)} s, ${memory}`, "under 1 s", slowest < 1);
  }
});
