// WebKitGTK's MiniBrowser, driven by plain WebDriver. Playwright needs a WebKit build of its own.

import { spawn } from "node:child_process";
import { once } from "node:events";

import { expect } from "@playwright/test";

import { freePort } from "./host.js";

/** Starts the driver on a display of its own, and opens a window. `folder` takes whatever the browser stores. */
export async function launchWebKit(folder) {
  const port = await freePort();
  const env = {
    ...process.env,
    ...Object.fromEntries(["CACHE", "CONFIG", "DATA"].map((kind) => [`XDG_${kind}_HOME`, folder])),
    // WebKit's sandbox cannot start in most containers, and this browser opens only the test's own page.
    WEBKIT_DISABLE_SANDBOX_THIS_IS_DANGEROUS: "1",
    WEBKIT_DISABLE_COMPOSITING_MODE: "1",
  };
  const driver = spawn("xvfb-run", ["--auto-servernum", process.env.WEBKIT, `--port=${port}`], { env, detached: true, stdio: "ignore" });
  await once(driver, "spawn");
  const close = () => process.kill(-driver.pid);

  async function ask(path, body) {
    const response = await fetch(`http://127.0.0.1:${port}/${path}`, body && { method: "POST", body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error} ${value.message}`);
    return value;
  }

  try {
    await expect(() => ask("status")).toPass({ timeout: 20_000 });
    const { sessionId } = await ask("session", { capabilities: {} });
    const command = (path, body) => ask(`session/${sessionId}/${path}`, body);
    return {
      close,
      goto: (url) => command("url", { url }),
      evaluate: (code, ...args) => command("execute/sync", { script: `return (${code})(...arguments)`, args }),
      resize: (width, height) => command("window/rect", { width, height }),
      async click(xpath) {
        await expect(async () => {
          const [id] = Object.values(await command("element", { using: "xpath", value: xpath }));
          await command(`element/${id}/click`, {});
        }).toPass({ timeout: 20_000 });
      },
    };
  } catch (error) {
    close();
    throw error;
  }
}
