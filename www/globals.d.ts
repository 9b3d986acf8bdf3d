// What xtask/src/site/pack.rs puts ahead of the scripts in this folder.

/** wasm-bindgen's glue, for the page or for the worker. */
declare function wasm_bindgen(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;

/** For the service worker. `files` maps each module's name to its hash, as `integrity` takes it. */
declare const RELEASE: { id: string; files: Record<string, string> };

/** What the page or a worker starts from. */
interface Parts {
  core: WebAssembly.Module;
  rest?: WebAssembly.Module;
  /** Where to get a rest that is not given, should it be needed before it comes. */
  restAddress?: string;
}
