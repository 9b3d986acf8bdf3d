// Starts a worker from the modules that www/boot.js sends it.

/* global startCore */

/** @type {ReturnType<typeof startCore>} */
let running;

addEventListener("message", (event) => {
  /** @type {{ parts?: Parts, rest?: WebAssembly.Module }} */
  const { parts, rest } = event.data;
  // Every other message is a command for src/worker/main.rs.
  if (parts || rest) event.stopImmediatePropagation();
  if (parts) (running = startCore(parts)).catch(reportError);
  if (rest) running.then((link) => link(rest)).catch(reportError);
});
