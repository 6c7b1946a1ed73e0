// Builds the engine for WebAssembly, and puts its two files in the npm package.

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

import { compile } from "./compile.js";
import { split } from "./split.js";

const FOLDERS = ["src", "grammar", ".cargo"];
const FILES = ["Cargo.toml", "Cargo.lock", "build.rs"];
const TOOLS = ["compile", "split", "symbols"].map((name) => `playground/tools/${name}.js`);

const root = fileURLToPath(new URL("../..", import.meta.url));
const output = join(root, "playground/package/dist");

/** Each of the two builds in `compile` outdates the other, so Cargo cannot tell that nothing has changed. */
function digestOfSources() {
  const list = (/** @type {string} */ folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: "utf8" }).map((it) => join(folder, it));
  const hash = createHash("sha256");
  for (const path of [...FOLDERS.flatMap(list), ...FILES, ...TOOLS].sort()) {
    if (statSync(join(root, path)).isFile()) hash.update(`${path}\0`).update(readFileSync(join(root, path)));
  }
  return hash.digest("hex");
}

const [digest, record] = [digestOfSources(), join(output, ".sources")];
if (!existsSync(record) || readFileSync(record, "utf8") !== digest) {
  const { engine, tools } = split(compile());
  mkdirSync(output, { recursive: true });
  writeFileSync(join(output, "herbrand.wasm"), engine);
  writeFileSync(join(output, "herbrand-tools.wasm"), tools);
  writeFileSync(record, digest);
}
