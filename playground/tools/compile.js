// Compiles the crate for WebAssembly: the engine's inner loops for speed, and all the rest for size.
//
// Cargo has one level of optimisation for a whole crate. At the level for speed the download is half as
// large again, and at the level for size programs run at less than half the speed. LLVM can be told the
// level of each function, but only by its symbol. So a quick first build is made, just to list the symbols.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

import { functionNames, ownPath } from "./symbols.js";

/** The modules in which programs spend their time, by a profile of the benchmarks. */
const HOT = Object.entries({
  engine: "dispatch instructions backtrack choices frames retrieval meta_call interpreter builtin machine",
  store: "cell heap trail collect copy record compare sort lists shape",
  database: "clauses indexing chains Database",
  arith: "evaluate",
  load: "clause",
  builtins: "arguments terms clauses lists",
})
  .flatMap(([layer, modules]) => modules.split(" ").map((it) => `herbrand::${layer}::${it}::`))
  .concat("herbrand::unifier::");

/** The profiler's copy of the dispatch loop, `run::<true>`. */
const PROFILED_LOOP = /3runKb1_/;

const TARGET = "wasm32-unknown-unknown";
const root = fileURLToPath(new URL("../..", import.meta.url));
const folder = resolve(root, process.env.CARGO_TARGET_DIR ?? "target", TARGET, "web");

/** @param {string[]} options For the compiler, on this crate alone. */
function build(options) {
  const words = ["rustc", "--lib", "--crate-type=cdylib", "--profile=web", `--target=${TARGET}`, "--locked"];
  // The places in the messages of panics should not tell where the build was made.
  const home = process.env.CARGO_HOME ?? join(homedir(), ".cargo");
  words.push(`--config=build.rustflags=${JSON.stringify([`--remap-path-prefix=${home}=cargo`])}`);
  words.push("--no-default-features", "--features=web,regex", "--", "-Csymbol-mangling-version=v0");
  // That script adds the target if it is missing.
  const [cargo = "", ...first] =
    process.platform === "win32" ? ["cargo"] : [join(root, ".ci/cargo-for"), TARGET];
  execFileSync(cargo, [...first, ...words, ...options], { cwd: root, stdio: "inherit" });
  return readFileSync(join(folder, "herbrand.wasm"));
}

/** @param {string} symbol */
function isHot(symbol) {
  const path = `${ownPath(symbol).join("::")}::`;
  return HOT.some((module) => path.startsWith(module)) && !PROFILED_LOOP.test(symbol);
}

/** Gives the module, with the names of its functions. */
export function compile() {
  const hot = functionNames(build(["-Copt-level=0", "-Clto=off", "-Cno-prepopulate-passes"])).filter(isHot);
  if (!hot.length) throw new Error("no function is hot: has the spelling of symbols changed?");
  const levels = ["minsize", "optsize"]
    .flatMap((level) => [
      `-Cllvm-args=-force-attribute=${level}`,
      ...hot.map((symbol) => `-Cllvm-args=-force-remove-attribute=${symbol}:${level}`),
    ])
    .join("\n");
  // Cargo does not look inside a file of options, so its name must change with them.
  const file = join(folder, `levels-${createHash("sha256").update(levels).digest("hex").slice(0, 12)}.txt`);
  writeFileSync(file, levels);
  // An incremental build leaves all inlining to LLVM, which knows the level of each caller.
  return build(["-Copt-level=3", `-Cincremental=${join(folder, "incremental")}`, `@${file}`]);
}
