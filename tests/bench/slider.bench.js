import { button, expect, moment, settled, tab, test } from "../support.js";
import { quantile, report } from "./figures.js";

/** Moves a slider a step, and gives the milliseconds until the frame in which old → new stands complete. */
function timeChange(slider, by) {
  const isComplete = () => /→ \d/.test(document.querySelector(".change li:last-child b")?.textContent ?? "");
  const title = () => document.querySelector(".change h2")?.textContent;
  const [before, start] = [title(), performance.now()];
  slider.value = Number(slider.value) + by;
  for (const type of ["input", "change"]) slider.dispatchEvent(new Event(type, { bubbles: true }));
  return new Promise((resolve) => {
    const look = () => (title() !== before && isComplete() ? resolve(performance.now() - start) : requestAnimationFrame(look));
    requestAnimationFrame(look);
  });
}

test("from a slider's change to the new figure", async ({ page }) => {
  await page.setViewportSize({ width: 1440, height: 900 });
  await page.goto("./");
  await button(page, "Open the city").click();
  for (const name of await page.getByRole("navigation", { name: "Labs" }).getByRole("button").allInnerTexts()) {
    await tab(page, name).click();
    await expect.poll(() => moment(page)).toBeGreaterThan(0);
    await button(page, "Pause").click();
    await settled(page);
    const slider = page.locator(".main-fields .slider input:visible").first();
    const times = [];
    // Each is far enough to change a small whole number.
    for (const by of [12, 12, -12, 12, -12]) {
      times.push(await slider.evaluate(timeChange, by));
      await settled(page);
    }
    const slowest = quantile(times, 1);
    report(`Slider to new figure, ${name}: slowest of 5`, `${slowest.toFixed(0)} ms`, "300 ms at most", slowest <= 300);
  }
});
