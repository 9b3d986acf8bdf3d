import { button, expect, linkTo, moment, open, test, timeline } from "../support.js";
import { report } from "./figures.js";

const SECONDS_AT_EACH_ZOOM = 2;
const ZOOM_STEPS = 8;
const ONE_HOUR = 536 * 3600;
/** Every way in which script runs on the main thread. They nest. */
const SCRIPT = new Set(["FunctionCall", "RunMicrotasks", "FireAnimationFrame", "TimerFire", "EventDispatch"]);

/** Counts the frames that show a new moment, so that idle ones do not flatter the mean. */
function countFrames(slider, seconds) {
  return new Promise((resolve) => {
    const end = performance.now() + seconds * 1000;
    let [frames, shown] = [0, slider.value];
    const tick = (now) => {
      frames += slider.value !== shown;
      shown = slider.value;
      if (now < end) return requestAnimationFrame(tick);
      console.timeStamp("end");
      resolve(frames);
    };
    console.timeStamp("start");
    requestAnimationFrame(tick);
  });
}

/** The main thread's milliseconds of script between the two marks and its longest task, by one of its clocks. */
function readTrace(events, [begin, length]) {
  const mark = (name) => events.find((event) => event.name === "TimeStamp" && event.args.data.message === name);
  const [start, end] = [mark("start"), mark("end")];
  const own = events.filter((event) => event.pid === start.pid && event.tid === start.tid && event[length]);
  let [script, covered, longest] = [0, 0, 0];
  for (const event of own.toSorted((a, b) => a.ts - b.ts)) {
    if (event.name === "RunTask") longest = Math.max(longest, event[length]);
    if (!SCRIPT.has(event.name) || event.ts < start.ts || event.ts > end.ts) continue;
    script += Math.max(0, event[begin] + event[length] - Math.max(event[begin], covered));
    covered = Math.max(covered, event[begin] + event[length]);
  }
  return { script: script / 1000, longest: longest / 1000 };
}

test("the live map with 536 taxis and 2,589 APs", async ({ page, browser }) => {
  await page.setViewportSize({ width: 1440, height: 900 });
  await open(page, linkTo("streaming"));
  await expect(page.locator(".pane")).toHaveCount(4);
  // At first most caches are empty, and so cheaper to draw.
  await button(page, "Pause").click();
  await timeline(page).fill(String(ONE_HOUR));
  await expect(timeline(page)).toHaveAttribute("aria-valuetext", /^1:00:00/);
  await button(page, "Run").click();
  await expect.poll(() => moment(page)).toBeGreaterThan(ONE_HOUR);
  const views = [];
  for (let zoom = 0; zoom <= ZOOM_STEPS; zoom++) {
    await browser.startTracing(page, { categories: ["devtools.timeline", "disabled-by-default-devtools.timeline", "v8.execute"] });
    if (zoom > 0) await button(page, "Zoom in").click();
    const frames = await timeline(page).evaluate(countFrames, SECONDS_AT_EACH_ZOOM);
    const { traceEvents } = JSON.parse(await browser.stopTracing());
    const [wall, cpu] = [["ts", "dur"], ["tts", "tdur"]].map((clock) => readTrace(traceEvents, clock));
    expect(Math.min(frames, wall.script, wall.longest)).toBeGreaterThan(0);
    const worded = ({ script, longest }) => `${(script / frames).toFixed(1)} ms a frame, longest task ${longest.toFixed(0)} ms`;
    console.log(`Zoom ${zoom}: ${frames / SECONDS_AT_EACH_ZOOM} frames a second, ${worded(wall)}; of CPU, ${worded(cpu)}`);
    views.push({ script: wall.script / frames, longest: wall.longest });
  }
  const [script, longest] = ["script", "longest"].map((key) => Math.max(...views.map((view) => view[key])));
  const measured = `${views[0].script.toFixed(1)} ms whole, ${script.toFixed(1)} ms at the worst zoom`;
  report("Script a frame: 536 taxis, 2,589 APs, four panes", measured, "under 8 ms", script < 8);
  report("The longest task meanwhile", `${longest.toFixed(0)} ms`, "100 ms at most", longest <= 100);
});
