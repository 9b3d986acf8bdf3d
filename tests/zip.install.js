import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

import { DIST } from "./host.js";
import { test as base } from "./support.js";
import { expectWholePage, openMoving } from "./whole.js";

const test = base.extend({
  serviceWorkers: "allow",
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  baseURL: async ({}, use) => {
    const folder = mkdtempSync(join(tmpdir(), "edgelab-"));
    execFileSync("python3", ["-m", "zipfile", "-e", fileURLToPath(new URL("edgelab-site.zip", DIST)), folder]);
    const options = { cwd: folder, stdio: ["ignore", "pipe", "ignore"] };
    const server = spawn("python3", ["-u", "-m", "http.server", "--bind", "127.0.0.1", "0"], options);
    const [greeting] = await once(server.stdout, "data");
    await use(`http://127.0.0.1:${String(greeting).match(/port (\d+)/)[1]}/edgelab/`);
    server.kill();
    rmSync(folder, { recursive: true });
  },
});

test("the zip runs from Python's static server, and is kept for offline use", async ({ page }) => {
  await openMoving(page);
  await expectWholePage(page);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
});
