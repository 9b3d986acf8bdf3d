import { button, expect, region, test } from "./support.js";

const field = (page, name) => region(page, "Lesson editor").locator("> .form").getByLabel(name);

async function editCopy(page) {
  await page.goto("./#lessons");
  await button(page, "Edit a copy").first().click();
}

async function editInAnotherTab(context) {
  const other = await context.newPage();
  await other.goto("./#lessons");
  await button(other, "Edit").click();
  return other;
}

const storedLessons = (page) =>
  page.evaluate(() => Object.keys(localStorage).filter((key) => key.startsWith("edgelab-lesson-")).sort().map((key) => JSON.parse(localStorage[key])));

test("two tabs that edit one lesson see each other's changes, and lose none", async ({ page, context }) => {
  await editCopy(page);
  const other = await editInAnotherTab(context);
  await field(other, "Title").fill("From the second tab");
  await expect(field(page, "Title")).toHaveValue("From the second tab");
  await expect(page.getByRole("alert")).toContainText("Another tab has changed this lesson");
  await field(page, "Summary").fill("From the first tab");
  await expect(field(other, "Summary")).toHaveValue("From the first tab");
  expect(await storedLessons(page)).toMatchObject([{ title: "From the second tab", summary: "From the first tab" }]);
});

test("a tab that has missed the other's change keeps both versions", async ({ page, context }) => {
  // As a tab does that the browser has put to sleep.
  await page.addInitScript(() => addEventListener("storage", (event) => event.stopImmediatePropagation()));
  await editCopy(page);
  await field(await editInAnotherTab(context), "Title").fill("From the second tab");
  await expect.poll(() => storedLessons(page)).toMatchObject([{ title: "From the second tab" }]);
  await field(page, "Title").fill("From the first tab");
  await expect(page.getByRole("alert")).toContainText("Both versions are kept");
  expect(await storedLessons(page)).toMatchObject([{ title: "From the second tab" }, { title: "From the first tab" }]);
});

test("on a phone, the editor's Play, Save and Share stay in reach", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 640 });
  await editCopy(page);
  await expect(page.locator(".scenes > li").last()).not.toBeInViewport();
  for (const name of ["Play", "Save as a file", "Share as a link"]) await expect(button(page, name)).toBeInViewport({ ratio: 1 });
});
