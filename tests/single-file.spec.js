import { copyFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

import { expect, test } from "@playwright/test";

import { DIST } from "./host.js";
import { expectWholePage, openMoving } from "./whole.js";

test("the single file runs from disk, alone, with the command line's numbers", async ({ page, context }) => {
  const copy = test.info().outputPath("my copy.html");
  copyFileSync(new URL("edgelab.html", DIST), copy);
  const address = pathToFileURL(copy).href;
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  context.on("request", (request) => {
    if (!request.url().startsWith(address) && !/^(blob|data):/.test(request.url())) faults.push(request.url());
  });

  await openMoving(page, address);
  await expect(page.locator("html")).toHaveAttribute("data-single-file");
  await expectWholePage(page);
  expect(faults).toEqual([]);
});
