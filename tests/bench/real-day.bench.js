import { button, drop, expect, finish, moment, open, realData, test } from "../support.js";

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
  return `${seconds.toFixed(1)} s, ${rate} frames a second, longest pause ${Math.max(...gaps).toFixed(0)} ms`;
}

test("the page during the real day", async ({ page }) => {
  const day = realData("sf-cabs-2008-05-20.tar.gz");
  await page.setViewportSize({ width: 1440, height: 900 });
  await open(page);
  const importing = await watch(page, async () => {
    await drop(page, day);
    await button(page, "Use the paper's settings").click();
    await expect(page.locator(".pane")).toHaveCount(4);
    await expect.poll(() => moment(page)).toBeGreaterThan(0);
  });
  console.log(`Import and build the world: ${importing}`);
  console.log(`Play four panes of 2,589 APs: ${await watch(page, () => page.waitForTimeout(3000))}`);
  console.log(`Finish four schemes: ${await watch(page, () => finish(page, 300_000))}`);
});
