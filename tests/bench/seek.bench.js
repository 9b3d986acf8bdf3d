import { button, edgelab, linkTo, open, settled, test, timeline } from "../support.js";
import { report } from "./figures.js";

/** Shares of the timeline. The first is the worst case: nothing of the run has been computed yet. */
const STOPS = [0.99, 0.5, 0.98, 0.03, 0.76, 0.26, 0.74, 0, 1];

const presets = JSON.parse(edgelab("presets", "--format", "json"));
const classroom = presets.filter(({ preset, title }) => /^(Classroom|Town)/.test(title) || preset === "streaming-arena");

/** The milliseconds from moving the thumb until the new moment has been drawn. */
function seekTo(slider, share) {
  return new Promise((resolve) => {
    const start = performance.now();
    const observer = new MutationObserver(() => {
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
    });
    observer.observe(slider, { attributeFilter: ["aria-valuetext"] });
    slider.value = Math.round(share * slider.max);
    slider.dispatchEvent(new Event("input", { bubbles: true }));
  });
}

for (const model of new Set(classroom.map(({ model }) => model))) {
  test(`seeking in the ${model} lab`, async ({ page }) => {
    const worst = [];
    for (const { preset } of classroom.filter((entry) => entry.model === model)) {
      await page.goto("about:blank");
      await open(page, linkTo(preset));
      await button(page, "Pause").click();
      await settled(page);
      const times = [];
      for (const share of STOPS) times.push(await timeline(page).evaluate(seekTo, share));
      console.log(`${preset}: ${times.map((time) => time.toFixed(0)).join(", ")} ms`);
      worst.push({ preset, time: Math.max(...times) });
    }
    const slowest = Math.max(...worst.map(({ time }) => time));
    const measured = worst.map(({ preset, time }) => `${preset.replace(`${model}-`, "")} ${time.toFixed(0)}`);
    report(`The slowest seek, ${model} classrooms`, `${measured.join(", ")} ms`, "under 200 ms", slowest < 200);
  });
}
