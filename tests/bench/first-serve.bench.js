import { execFileSync, spawn } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

import { test as base } from "@playwright/test";

import { freePort } from "../host.js";
import { button, drop, edgelab, expect, exported, linkTo, open, SAN_FRANCISCO } from "../support.js";
import { openMoving } from "../whole.js";
import { cabTrace, REAL_DAY, report } from "./figures.js";

const MINUTE = 60_000;
const output = (cwd, ...[program, ...args]) => execFileSync(program, args, { cwd, encoding: "utf8" }).trim();

const test = base.extend({
  /** Runs `cargo xtask serve` in a new clone with an empty tool cache. */
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  served: async ({}, use) => {
    const [scratch, port] = [mkdtempSync(join(tmpdir(), "edgelab-first-serve-")), await freePort()];
    const [clone, cache] = [join(scratch, "edgelab"), join(scratch, "cache")];
    output(".", "git", "clone", "--quiet", ".", clone);
    const env = { ...process.env, XDG_CACHE_HOME: cache, CARGO_TARGET_DIR: undefined };
    const start = performance.now();
    const server = spawn("cargo", ["xtask", "serve", `--port=${port}`], { cwd: clone, env, detached: true, stdio: ["ignore", "pipe", "inherit"] });
    try {
      await new Promise((resolve, reject) => {
        server.stdout.on("data", (text) => String(text).includes("EdgeLab is at") && resolve());
        server.on("exit", (status) => reject(new Error(`cargo xtask serve ended with status ${status}`)));
      });
      await use({ clone, cache, start, address: `http://127.0.0.1:${port}/` });
    } finally {
      if (server.exitCode === null) process.kill(-server.pid);
      rmSync(scratch, { recursive: true, maxRetries: 5 });
    }
  },
});

test.describe.configure({ timeout: 60 * MINUTE });

test("a first serve, an edit to one scheme, and the real day", async ({ served, page }) => {
  const { clone, cache, start, address } = served;
  await openMoving(page, address);
  const minutes = (performance.now() - start) / MINUTE;
  report("From a clean clone until the picture moves", `${minutes.toFixed(1)} min`, "10 min at most", minutes <= 10);
  // A tool that is on PATH is not installed again, and the time above then leaves it out.
  const installed = output(".", "cargo", "install", "--list", "--root", join(cache, "edgelab/tools"));
  report("Tools installed in that time", installed.match(/^\S+ v[\d.]+/gm)?.join(", ") ?? "none");
  const worker = readFileSync(join(clone, "target/site/compiled/worker_bg.wasm"), "latin1");
  report("The wasm's compiler", /rustc.(\d+\.\d+\.\d+)/s.exec(worker)?.[1] ?? "not recorded");

  await open(page, new URL(linkTo("streaming-small"), address).href);
  const scheme = join(clone, output(clone, "git", "ls-files", "*/streaming/schemes/net_predict.rs"));
  const source = readFileSync(scheme, "utf8");
  expect(source).toContain('"Network prediction"');
  const edited = performance.now();
  writeFileSync(scheme, source.replace('"Network prediction"', '"Edited prediction"'));
  await expect(page.locator("body")).toContainText("Edited prediction", { timeout: 10 * MINUTE });
  const seconds = (performance.now() - edited) / 1000;
  report("From an edit to one scheme until the page shows it", `${seconds.toFixed(0)} s`, "60 s at most", seconds <= 60);

  const work = "The real day on that page, against the command line";
  const [day] = cabTrace(work, REAL_DAY);
  await drop(page, day);
  await button(page, "Use the paper's settings").click();
  await expect(page.locator(".pane")).toHaveCount(4, { timeout: 2 * MINUTE });
  const figures = (json) => JSON.parse(json).results.map(({ metrics }) => metrics);
  const native = edgelab("run", "streaming", "--trace", day, "--set", SAN_FRANCISCO, "--format", "json");
  expect(figures(await exported(page, "Results as JSON"))).toEqual(figures(native));
  report(work, "the same figures", "the same", true);
});
