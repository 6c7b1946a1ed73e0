// Splits the compiled module in two: the engine with its libraries, and the tools that load on first use.
//
// In the engine, each function of the tools becomes a stub. It has the second file loaded, and jumps to
// its own slot of a table. Whatever only those functions called is then dead there, and goes with them.
// The second file imports the engine's memory, and any of its functions that it needs.
// The texts of most solvers and of the explanations' page go with it, to the addresses that they had.
// The other libraries lose their indents, and the comments that `help/1` does not show.
// `playground/package/src/tools.ts` links the two.

import { readdirSync, readFileSync } from "node:fs";

import binaryen from "binaryen";

import { functionsOf, ownPath, read } from "./symbols.js";

/** The explanations, the checker, the test runner, the workbench, regular expressions, and the wait for a text. */
const TOOL_MODULES = "explain explanation analysis check testing workbench regex absent_texts".split(" ");
const TOOL_CRATES = /^_ZN\d+(_\$LT\$)?(regex_automata|regex_syntax|fancy_regex)/;

const LIBRARIES = new URL("../../src/library/", import.meta.url);
const PAGE = new URL("../../src/explain/render/html/", import.meta.url);
/** A library is moved with all its parts. */
const MOVED_TEXTS =
  /^(chr|clp[bqrz]|clpqr|dcgs|reif|si|simplex|wfs|http\W(html_head|term_html)|system\Wsearch)(\W.*)?\.pl$/;
/** A line of help starts with `%!`, or with `%` and two spaces. */
const OTHER_COMMENTS = /^ *%( [^ \n]| {4}).*/gm;
const INDENTS = /^ +(?=[^ %])/gm;

/**
 * A wrong guess costs only an early download, which a test watches for. The compiler merges functions
 * whose code is the same, so a generic or a trivial one that bears a tool's name may serve the engine too.
 * @param {string} symbol
 */
function isTool(symbol) {
  if (TOOL_CRATES.test(symbol)) return !symbol.includes("primitives");
  const [crate, ...path] = ownPath(symbol);
  const isInTool = crate === "herbrand" && path.slice(0, 3).some((it) => TOOL_MODULES.includes(it));
  return isInTool && !["store", "engine"].includes(path[0]) && !path.includes("tracer");
}

const { i32, none, Features } = binaryen;
const FEATURES = [
  Features.MutableGlobals,
  Features.NontrappingFPToInt,
  Features.BulkMemory,
  Features.BulkMemoryOpt,
  Features.SignExt,
  Features.ReferenceTypes,
  Features.Multivalue,
].reduce((all, feature) => all | feature);

/** @param {Uint8Array} bytes */
function open(bytes) {
  const module = read(bytes);
  module.setFeatures(FEATURES);
  return module;
}

/**
 * @param {binaryen.Module} module
 * @param {binaryen.FunctionInfo} tool
 * @param {number} slot
 */
function replaceByStub(module, { name, params, results }, slot) {
  const values = binaryen.expandType(params).map((type, index) => module.local.get(index, type));
  const load = module.if(
    module.i32.eqz(module.global.get("hasTools", i32)),
    module.call("loadTools", [], none),
  );
  const jump = module.call_indirect("tools", module.i32.const(slot), values, params, results);
  module.removeFunction(name);
  module.addFunction(name, params, results, [], module.block(null, [load, jump], results));
}

/** Gives the names of the functions that are left. */
function dropUnused(/** @type {binaryen.Module} */ module) {
  module.runPasses(["remove-unused-module-elements"]);
  return new Set(functionsOf(module).map(({ name }) => name));
}

/** These leave the control flow and the calls as LLVM chose them. */
const SHRINKING = ["vacuum", "reorder-locals", "duplicate-function-elimination"];

/** In the order of their names, functions that are alike lie where gzip can see it. */
function finish(/** @type {binaryen.Module} */ module) {
  module.runPasses([...SHRINKING, "reorder-functions-by-name", "strip-producers"]);
  if (!module.validate()) throw new Error("the split has made an invalid module");
  return module.emitBinary();
}

/**
 * @param {Uint8Array} whole
 * @returns {{ engine: Uint8Array, tools: Uint8Array }}
 */
export function split(whole) {
  const names = readdirSync(LIBRARIES, { recursive: true, encoding: "utf8" }).filter((it) =>
    it.endsWith(".pl"),
  );
  const libraries = names
    .sort()
    .map((name) => ({ isMoved: MOVED_TEXTS.test(name), text: readFileSync(new URL(name, LIBRARIES)) }));
  const page = readdirSync(PAGE)
    .filter((name) => /\.(js|css)$/.test(name))
    .sort()
    .map((name) => ({ isMoved: true, text: readFileSync(new URL(name, PAGE)) }));
  const texts = [...libraries, ...page].filter((it) => it.isMoved).map((it) => it.text);
  const [engine, tools] = [open(thinned(whole, [...libraries, ...page])), open(whole)];
  const all = functionsOf(engine);
  const moved = all.filter(({ name }) => isTool(name));

  engine.addFunctionImport("loadTools", "herbrand", "loadTools", none, none);
  engine.addGlobal("hasTools", i32, true, engine.i32.const(0));
  engine.addGlobalExport("hasTools", "hasTools");
  engine.addTable("tools", moved.length, moved.length);
  engine.addTableExport("tools", "tools");
  moved.forEach((tool, slot) => replaceByStub(engine, tool, slot));
  const inEngine = dropUnused(engine);

  // The second file exports each function that has a stub left, under the number of its slot.
  while (tools.getNumExports()) tools.removeExport(binaryen.getExportInfo(tools.getExportByIndex(0)).name);
  moved.forEach(({ name }, slot) => inEngine.delete(name) && tools.addFunctionExport(name, `${slot}`));
  const borrowed = all.filter(({ name }) => inEngine.has(name));
  borrowed.forEach(({ name, params, results }, number) => {
    tools.removeFunction(name);
    tools.addFunctionImport(name, "engine", `${number}`, params, results);
  });
  share(engine, tools, texts);
  const inTools = dropUnused(tools);
  borrowed.forEach(({ name }, number) => inTools.has(name) && engine.addFunctionExport(name, `${number}`));
  return { engine: finish(engine), tools: finish(tools) };
}

/**
 * Puts zeros in place of the texts that are moved. The others lose comments and layout, and keep their
 * length by spaces at the end. Both fillings compress to nothing.
 * @param {Uint8Array} whole
 * @param {{ isMoved: boolean, text: Buffer }[]} libraries
 */
function thinned(whole, libraries) {
  const bytes = Buffer.from(whole);
  for (const { isMoved, text } of libraries) {
    const start = bytes.indexOf(text);
    if (start < 0) throw new Error("the module lacks one of its texts: is it out of date?");
    bytes.fill(isMoved ? 0 : " ", start, start + text.length);
    if (!isMoved)
      bytes.write(text.toString("latin1").replace(OTHER_COMMENTS, "").replace(INDENTS, ""), start, "latin1");
  }
  return bytes;
}

/**
 * The data segments that put `texts` where `module` has them.
 * @param {Buffer[]} texts
 * @param {binaryen.Module} module
 */
function segmentsFor(texts, module) {
  // The first segment has the constants. Binaryen's types lack this method.
  const info = /** @type {(segment: number) => { offset: number, data: ArrayBuffer }} */ (
    Reflect.get(module, "getDataSegmentInfo")
  );
  const { offset, data } = info(module.getDataSegmentByIndex(0));
  const constants = Buffer.from(data);
  return texts.map((text) => ({
    offset: module.i32.const(offset + constants.indexOf(text)),
    data: text,
    passive: false,
  }));
}

/**
 * Has the tools use the engine's memory, stack pointer and table of function pointers.
 * @param {binaryen.Module} engine
 * @param {binaryen.Module} tools
 * @param {Buffer[]} texts
 */
function share(engine, tools, texts) {
  tools.setMemory(0, -1, null, segmentsFor(texts, tools));
  tools.addMemoryImport("0", "engine", "memory");
  const stack = binaryen.getGlobalInfo(tools.getGlobalByIndex(0)).name;
  engine.addGlobalExport(stack, "stack");
  tools.addGlobalImport(stack, "engine", "stack", i32, true);
  const pointers = binaryen.getTableInfo(tools.getTableByIndex(0)).name;
  engine.addTableExport(pointers, "pointers");
  tools.addTableImport(pointers, "engine", "pointers");
  tools.removeElementSegment(binaryen.getElementSegmentInfo(tools.getElementSegmentByIndex(0)).name);
}
