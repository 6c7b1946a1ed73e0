// The names of a WebAssembly module's functions, and what Rust's v0 mangling says of them.

import binaryen from "binaryen";

/** @param {Uint8Array} bytes */
export function read(bytes) {
  return binaryen.readBinary(bytes);
}

/** @param {binaryen.Module} module */
export function functionsOf(module) {
  const at = (/** @type {unknown} */ _, /** @type {number} */ index) => module.getFunctionByIndex(index);
  return Array.from({ length: module.getNumFunctions() }, at).map((it) => binaryen.getFunctionInfo(it));
}

/** @param {Uint8Array} bytes */
export function functionNames(bytes) {
  const module = read(bytes);
  const names = functionsOf(module).map(({ name }) => name);
  module.dispose();
  return names;
}

/**
 * The crate and the modules that a function is written in: `_RNvNtCs1_4shop5sales5total` gives
 * shop, sales and total. Each name comes after its length.
 * @param {string} symbol
 */
export function ownPath(symbol) {
  const path = [];
  let rest = /^_R\w*?Cs[0-9A-Za-z]+_(\d.*)/.exec(symbol)?.[1] ?? "";
  for (let digits; (digits = /^\d+/.exec(rest)?.[0]);) {
    const end = digits.length + Number(digits);
    path.push(rest.slice(digits.length, end));
    rest = rest.slice(end);
  }
  return path;
}
