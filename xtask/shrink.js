// Splits a module in two and optimises both, with Binaryen: node xtask/shrink.js page|worker INPUT FOLDER
//
// The core runs the opening scene. The rest is what can only be reached through the functions that DEFERRED and
// SELDOM name, for which the core gets placeholders. www/linker.js joins the two again.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import binaryen from "binaryen";

/**
 * Functions that are called through a pointer, by their paths. Once the rest has come, they run at full speed.
 * A wrong pattern costs only time, since a call that comes too soon waits. tests/offline.spec.js checks for that.
 * @type {Record<string, RegExp[]>}
 */
const DEFERRED = {
  page: [
    /page::later::build/,
    // Only closures, since the opening scene's signals hold these modules' types.
    /page::(lessons|experiments|papers|charts|pool|arena::(aps|race|composer))::[\w:>]*\{+closure/,
    /page::dialogs::(?!__component_drop_target|picking|scheme::explain_button)[\w:>]*\{+closure/,
    /page::(panels::inspector|map::table)::(?!__component)[\w:>]*\{+closure|App>::import_json/,
    /edgelab_figures::/,
    // The tables of schemes lead to simulation code, which the page never calls.
    / as edgelab_sim::(streaming|cache|handoff|opportunistic|backbone|ran)::/,
    /edgelab_sim::\w+::(schemes|policies)::\w+::/,
  ],
  worker: [
    /edgelab_sim::(handoff|opportunistic|backbone|ran)::/,
    /::(batch|priced|bids|ahead|stores|oracle|epc|user_predict|all_neighbours|replication|snapshot)::/,
    /::policies::(?!lru::)\w+::/,
    /Model>::(describe|studies)/,
    /worker::import::|edgelab_import::|flate2::|quick_xml::|ruzstd::|\btar::|std::io::/,
  ],
};

/**
 * Functions that are called directly. Each call from the core goes through JavaScript, so none may be in a hot loop.
 * @type {Record<string, RegExp[]>}
 */
const SELDOM = {
  page: [
    /^<?page::(other_views|charts|experiments|papers|pool)\b/,
    /^<?(edgelab_lessons|edgelab_figures::(chart|papers|standings|svg|sweep)|miniz_oxide)::/,
    /^<?edgelab_sim::(experiment|scenario::packing|handoff|opportunistic|backbone|ran)::/,
  ],
  worker: [/^<?edgelab_sim::(experiment|results|streaming::inspector)::/, /^<?(miniz_oxide::deflate|strsim)::/],
};

/** The compiler merges equal functions under any one's name, so these may be the opening scene's too. */
const OFTEN_MERGED = /^<?leptos::show::/;
const SHORT_FUNCTION_LINES = 60;

const [role, input, folder] = process.argv.slice(2);

/**
 * @template T
 * @param {number} length
 * @param {(index: number) => T} at
 */
const list = (length, at) => Array.from({ length }, (_, index) => at(index));

/** @param {binaryen.Module} module */
const functionsOf = (module) => list(module.getNumFunctions(), (at) => binaryen.getFunctionInfo(module.getFunctionByIndex(at)));

/** @param {binaryen.Module} module */
const exportsOf = (module) => list(module.getNumExports(), (at) => binaryen.getExportInfo(module.getExportByIndex(at)));

/** @param {binaryen.Module} module */
const dropUnused = (module) => module.runPasses(["remove-unused-module-elements"]);

/** @param {string} text */
const withoutCrateHashes = (text) => text.replaceAll("\\20", " ").replace(/\[[0-9a-f]+\]/g, "");

/**
 * A short function is taken only if it also calls one that matches, since short ones are merged most.
 * @param {binaryen.FunctionInfo} info
 * @param {RegExp[]} patterns
 */
function matches({ name, module, body }, patterns) {
  const isNamedIn = (/** @type {string} */ text) => patterns.some((pattern) => pattern.test(withoutCrateHashes(text)));
  if (module || !isNamedIn(name) || OFTEN_MERGED.test(withoutCrateHashes(name))) return false;
  const code = binaryen.emitText(body);
  return code.split("\n").length > SHORT_FUNCTION_LINES || isNamedIn(code);
}

/**
 * Takes the elements out of the function table, and gives them.
 * @param {binaryen.Module} module
 */
function takeElements(module) {
  if (module.getNumElementSegments() !== 1) throw new Error("the module should have one segment of table elements");
  const elements = binaryen.getElementSegmentInfo(module.getElementSegmentByIndex(0));
  module.removeElementSegment(elements.name);
  return elements;
}

/**
 * Puts in the placeholders, and drops what nothing reaches any more. Gives the function that each placeholder's
 * number stands for, and the one that belongs in each slot of the table that holds a placeholder.
 * @param {binaryen.Module} core
 */
function cutToCore(core) {
  const { name, table, offset, data } = takeElements(core);
  const firstSlot = Number(/** @type {binaryen.ConstInfo} */ (binaryen.getExpressionInfo(offset)).value);
  /** @type {{ placeholders: string[], slots: Map<number, string> }} */
  const { placeholders, slots } = { placeholders: [], slots: new Map() };
  const addPlaceholder = (/** @type {string} */ name, /** @type {binaryen.FunctionInfo} */ info) =>
    core.addFunctionImport(name, "rest", String(placeholders.push(info.name) - 1), info.params, info.results);

  const targets = data.map((target, at) => {
    const info = binaryen.getFunctionInfo(core.getFunction(target));
    if (!matches(info, [...DEFERRED[role], ...SELDOM[role]])) return target;
    slots.set(firstSlot + at, target);
    addPlaceholder(`slot-${at}`, info);
    return `slot-${at}`;
  });
  core.addActiveElementSegment(table, name, targets, offset);
  core.addTableExport(table, "table");
  for (const info of functionsOf(core).filter((info) => matches(info, SELDOM[role]))) {
    core.removeFunction(info.name);
    addPlaceholder(info.name, info);
  }
  dropUnused(core);
  return { placeholders, slots };
}

/**
 * Makes `rest` use the core's memory, tables and variables in place of its own.
 * @param {binaryen.Module} core
 * @param {binaryen.Module} rest
 */
function shareState(core, rest) {
  for (const { kind, name, value } of exportsOf(core)) {
    if (kind === binaryen.ExternalTable) rest.addTableImport(value, "core", name);
    if (kind === binaryen.ExternalMemory) {
      // This drops the data segments, which would reset the running core's statics.
      rest.setMemory(rest.getMemoryInfo().initial, -1, null, [], false, false, value);
      rest.addMemoryImport(value, "core", name);
    }
  }
  const globals = list(rest.getNumGlobals(), (at) => binaryen.getGlobalInfo(rest.getGlobalByIndex(at)));
  for (const { name, type } of globals.filter(({ mutable }) => mutable)) {
    core.addGlobalExport(name, name);
    rest.removeGlobal(name);
    rest.addGlobalImport(name, "core", name, type, true);
  }
}

/**
 * Makes `rest` stand in for the placeholders, and import the functions that the core has.
 * @param {binaryen.Module} core
 * @param {binaryen.Module} rest
 * @param {ReturnType<typeof cutToCore>} cut
 */
function cutToRest(core, rest, { placeholders, slots }) {
  const { table } = takeElements(rest);
  const inCore = functionsOf(core).filter(({ module }) => !module);
  for (const [number, { name, params, results }] of inCore.entries()) {
    rest.removeFunction(name);
    rest.addFunctionImport(name, "core", String(number), params, results);
  }
  for (const [slot, target] of slots) rest.addActiveElementSegment(table, String(slot), [target], rest.i32.const(slot));
  for (const { name } of exportsOf(rest)) rest.removeExport(name);
  for (const { module, base } of functionsOf(core)) {
    if (module === "rest" && base) rest.addFunctionExport(placeholders[Number(base)], base);
  }
  dropUnused(rest);
  for (const { name, module, base } of functionsOf(rest)) {
    if (module === "core" && base) core.addFunctionExport(name, base);
  }
}

/**
 * @param {binaryen.Module} module
 * @param {string} name
 */
function writeOptimised(module, name) {
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(role === "page" ? 1 : 0);
  module.optimize();
  // Like functions then stand together, which compresses better.
  module.runPasses(["reorder-functions-by-name", "strip-producers", "strip-target-features"]);
  if (!module.validate()) throw new Error(`the ${role}'s ${name} would not be valid`);
  writeFileSync(join(folder, name), module.emitBinary());
}

const [core, rest] = list(2, () => binaryen.readBinary(readFileSync(input)));
const cut = cutToCore(core);
shareState(core, rest);
cutToRest(core, rest, cut);
writeFileSync(join(folder, "placeholders.txt"), cut.placeholders.map((name, at) => `${at} ${name}\n`).join(""));
writeOptimised(core, "core.wasm");
writeOptimised(rest, "rest.wasm");
