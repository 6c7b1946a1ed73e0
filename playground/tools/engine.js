// Builds the engine for WebAssembly, and puts its two files in the npm package.

import { mkdirSync, writeFileSync } from "node:fs";

import { compile } from "./compile.js";
import { split } from "./split.js";

const output = new URL("../package/dist/", import.meta.url);
const { engine, tools } = split(compile());
mkdirSync(output, { recursive: true });
writeFileSync(new URL("herbrand.wasm", output), engine);
writeFileSync(new URL("herbrand-tools.wasm", output), tools);
