// The start screen's messages. A browser that is too old for the page must still read this file, so it is ES5.

/* exported showFailure, isSupported */

/**
 * Shows `text` in place of the progress bar, with a button that reloads.
 * @param {string} text
 */
function showFailure(text) {
  var message = /** @type {HTMLElement} */ (document.getElementById("start-message"));
  message.setAttribute("role", "alert");
  message.textContent = text;
  /** @type {HTMLElement} */ (document.getElementById("start-progress")).hidden = true;
  /** @type {HTMLElement} */ (document.getElementById("start-again")).hidden = false;
  /** @type {HTMLElement} */ (document.getElementById("start")).hidden = false;
}

// As src/page/theme.rs will, so that a dark page does not begin with a light screen.
(function () {
  var theme = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  try {
    theme = localStorage.getItem("edgelab-theme") || theme;
    // eslint-disable-next-line no-unused-vars -- ES5 needs the name.
  } catch (blocked) {
    // Without storage, the system's choice holds.
  }
  document.documentElement.setAttribute("data-theme", theme);
})();

var isSupported = (function () {
  /** @type {HTMLElement} */ (document.getElementById("start-again")).onclick = function () {
    location.reload();
  };
  // Each of these came last in one of the three engines. docs/installing.md gives the same versions.
  var isRecent =
    typeof DecompressionStream === "function" &&
    CSS.supports("color", "color-mix(in srgb, red, blue)") &&
    CSS.supports("selector(:has(a))");
  if (!isRecent) {
    showFailure(
      "This browser is too old for EdgeLab. Update it, or open this address in Safari 16.4 (iOS 16.4), " +
        "Chrome or Edge 111, Firefox 121, or a later one."
    );
  } else if (typeof WebAssembly !== "object") {
    showFailure(
      "EdgeLab needs WebAssembly, which is turned off in this browser. Allow it for this site, then reload. " +
        "On an iPhone, Lockdown Mode turns it off."
    );
  }
  return isRecent && typeof WebAssembly === "object";
})();
