// Hands figures to `cargo xtask bench`, which prints them as one table.
import { appendFileSync } from "node:fs";

import { realData } from "../support.js";

function add(...cells) {
  console.log(cells.join(" | "));
  if (process.env.EDGELAB_FIGURES) appendFileSync(process.env.EDGELAB_FIGURES, `${cells.join("\t")}\n`);
}

/** A figure without a target is only for information. */
export function report(work, measured, target = "", met = undefined) {
  add(work, measured, target, met === undefined ? "" : met ? "met" : "MISSED");
}

export function reportSkipped(work, reason) {
  add(work, reason, "", "SKIPPED");
}

export const REAL_DAY = ["sf-cabs-2008-05-20.tar.gz"];
export const WHOLE_TRACE = [1, 2, 3, 4].map((part) => `sf-cabs-part${part}.tar.gz`);

/** The paths of these real data files. Without them, the work is reported as skipped and its test ends. */
export function cabTrace(work, names) {
  try {
    return names.map((name) => realData(name));
  } catch (skip) {
    reportSkipped(work, "needs the cab trace");
    throw skip;
  }
}

/** The value that this share of the values does not exceed. */
export function quantile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.max(0, Math.ceil(share * values.length) - 1)];
}

export function reportAgainstNative(work, seconds, native, most) {
  const measured = `${(seconds / native).toFixed(2)}×: ${seconds.toFixed(1)} s against ${native.toFixed(1)} s native`;
  report(work, measured, `${most}× at most`, seconds <= most * native);
}
