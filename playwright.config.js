import { defineConfig } from "@playwright/test";

const { CHROMIUM, CI, EDGELAB_URL } = process.env;
if (!EDGELAB_URL || !CHROMIUM) {
  throw new Error("Run these tests with `cargo xtask browser`, which serves the page and finds Chromium.");
}

export default defineConfig({
  workers: 2,
  reporter: "list",
  forbidOnly: Boolean(CI),
  timeout: 120_000,
  expect: { timeout: 20_000 },
  use: {
    baseURL: EDGELAB_URL,
    // A step that is stuck names itself in seconds, and not when the whole test runs out of time.
    actionTimeout: 20_000,
    screenshot: "only-on-failure",
    // A service worker would hide requests from `page.route`. The tests of offline use allow it.
    serviceWorkers: "block",
    launchOptions: {
      executablePath: CHROMIUM,
      // The tests need no network, so Chromium should not reach for one.
      args: [
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
      ],
    },
  },
  projects: [
    { name: "browser", testDir: "tests", testMatch: "*.spec.js" },
    { name: "bench", testDir: "tests/bench", testMatch: "*.bench.js", timeout: 600_000, workers: 1, use: { actionTimeout: 0 } },
    { name: "install", testDir: "tests", testMatch: "*.install.js" },
  ],
});
