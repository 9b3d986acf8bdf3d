import {
  button, drop, edgelab, expect, exported, inspect, linkTo, logEntries, open, openAt, realData, region, settled,
  sharedLink, step, test,
} from "./support.js";

/** The pixel of a place on the classroom map, whose picture is 604 by 538 m about (0, −67). */
async function pixel(page, x, y) {
  const pane = await page.locator(".pane canvas").first().boundingBox();
  const scale = 0.98 * Math.min(pane.width / 604, pane.height / 538);
  return [pane.x + pane.width / 2 + x * scale, pane.y + pane.height / 2 - (y + 67) * scale];
}

async function sharedSettings(page) {
  await settled(page);
  return JSON.parse(edgelab("run", await sharedLink(page), "--format", "json")).scenario.params;
}

test("one request misses among like stations, and hits among unlike ones", async ({ page }) => {
  await openAt(page, linkTo("cells-small"), 216);
  await step(page);
  await expect(logEntries(page).filter({ hasText: "Miss: file 5" }).first()).toBeAttached();
  await expect(logEntries(page).filter({ hasText: /Hit: station \d has file 5/ }).first()).toBeAttached();
});

test("a file placed by hand and a dragged station travel in the link", async ({ page }) => {
  await openAt(page, linkTo("cells-by-hand"), 0);
  await page.mouse.click(...(await pixel(page, -73, -306)));
  await expect(page.getByText("File 5 can be had in 0%").first()).toBeVisible();
  await page.mouse.click(...(await pixel(page, 46, 83)));
  await expect(page.getByText("File 5 can be had in 4").first()).toBeVisible();

  await page.mouse.move(...(await pixel(page, -200, 130)));
  await page.mouse.down();
  await page.mouse.move(...(await pixel(page, -150, 80)), { steps: 4 });
  await page.mouse.up();
  const { placement, moves } = await sharedSettings(page);
  expect(placement).toBe("2: 1 2 5");
  expect(moves).toMatch(/^1: -1(49|50|51) (49|50|51)$/);
  await button(page, "Put the stations back").click();
  expect((await sharedSettings(page)).moves).toBe("none");
});

test("Melbourne's stations take the grid's place", async ({ page }) => {
  const stations = realData("melbourne-stations.csv");
  await open(page, linkTo("cells-small"));
  await drop(page, stations);
  await page.getByRole("dialog").getByRole("button", { name: /^Use/ }).click();
  await inspect(page, "Station", 125);
  await expect(region(page, "Inspector")).toContainText("It holds 3 of 3 files");
});

test("the page's results equal the command line's", async ({ page }) => {
  const link = linkTo(
    "cells-small", "schemes=femto,geographic,qlru-lazy,ftpl", "layout=random", "edges=joined", "demand=shot-noise",
    "rate=shannon", "runs=2",
  );
  await open(page, link);
  await button(page, "Pause").click();
  expect(await exported(page, "Results as JSON")).toBe(edgelab("run", link, "--format", "json"));
});
