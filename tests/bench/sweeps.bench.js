import { button, edgelab, expect, open, region, test } from "../support.js";

/** The seconds from a click until the pool has finished. */
async function timed(page, trigger) {
  const start = performance.now();
  await trigger.click();
  await page.waitForFunction(() => document.querySelector(".charted .mark") && !document.querySelector(".pool"));
  return (performance.now() - start) / 1000;
}

test("the handoff paper's Figure 4", async ({ page }) => {
  await open(page);
  await button(page, "Papers").click();
  const seconds = await timed(page, region(page, "Handoff paper").getByRole("button", { name: "Figure 4" }));
  console.log(`Figure 4: ${seconds.toFixed(2)} s (target: under 3 s)`);
});

test("two workers against one", async ({ page }) => {
  const link = edgelab("sweep", "handoff", "--set", "runs=100", "--vary", "mid_share=0:1:0.25", "--link");
  await page.goto(`./${link.trim()}`);
  await expect(page.getByRole("status").filter({ hasText: "Done" })).toBeVisible({ timeout: 300_000 });
  const seconds = [];
  for (const workers of ["1", "2"]) {
    await page.getByLabel("Workers").selectOption(workers);
    seconds.push(await timed(page, button(page, "Run")));
  }
  const [one, two] = seconds;
  console.log(`One worker ${one.toFixed(1)} s, two ${two.toFixed(1)} s: ${(one / two).toFixed(2)}× (target: 1.7)`);
});
