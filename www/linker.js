// Joins the two parts into which xtask/shrink.js splits a module, in the page and in each worker.
//
// The core runs the opening scene. It has placeholders for the functions that lead to anything else, which pass
// each call on to the rest. Those in its function table are replaced when the rest is linked in.

/* exported startCore */

/** @param {string} address */
function downloadFailure(address) {
  return new Error(`${address.split("/").pop()} could not be downloaded. Check the network, then reload the page`);
}

/**
 * It blocks, since the call that needs the module is already under way.
 * @param {string} address
 */
function downloadNow(address) {
  const request = new XMLHttpRequest();
  request.open("GET", address, false);
  // A page that blocks can get bytes only as text.
  request.overrideMimeType("text/plain; charset=x-user-defined");
  try {
    request.send();
  } catch {
    throw downloadFailure(address);
  }
  if (request.status !== 200) throw downloadFailure(address);
  return new WebAssembly.Module(Uint8Array.from(request.responseText, (letter) => letter.charCodeAt(0)));
}

/**
 * Starts the Rust program in `core`, and gives the function that links the rest into it.
 * @param {Parts} parts
 * @returns {Promise<(rest: WebAssembly.Module) => void>}
 */
async function startCore({ core, rest, restAddress = "" }) {
  /** @type {WebAssembly.Imports} */
  let imports;
  /** @type {WebAssembly.Instance | undefined} */
  let linked;

  /** @param {WebAssembly.Module} rest */
  const link = (rest) => (linked ??= new WebAssembly.Instance(rest, imports));

  /** @param {string} number */
  function placeholder(number) {
    return (/** @type {unknown[]} */ ...values) => {
      if (!linked) console.info(`Placeholder ${number} is waiting for ${restAddress}`);
      const { exports } = linked ?? link(downloadNow(restAddress));
      return /** @type {Function} */ (exports[number])(...values);
    };
  }

  const lacking = WebAssembly.Module.imports(core).filter(({ module }) => module === "rest");
  const placeholders = Object.fromEntries(lacking.map(({ name }) => [name, placeholder(name)]));
  // wasm-bindgen neither takes further imports nor shows its own, so they are met on their way.
  const { instantiate } = WebAssembly;
  Object.assign(WebAssembly, {
    async instantiate(/** @type {unknown} */ _, /** @type {WebAssembly.Imports} */ own) {
      Object.assign(WebAssembly, { instantiate });
      const instance = await instantiate(core, { ...own, rest: placeholders });
      imports = { ...own, core: instance.exports };
      if (rest) link(rest);
      return instance;
    },
  });
  await wasm_bindgen({ module_or_path: core });
  return link;
}
