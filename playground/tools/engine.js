// Builds the engine for WebAssembly, and puts it in the npm package.

import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const TARGET = "wasm32-unknown-unknown";
const root = fileURLToPath(new URL("../..", import.meta.url));
const output = join(root, "playground/package/dist");

const build = ["rustc", "--lib", "--crate-type=cdylib", "--profile=web", `--target=${TARGET}`];
build.push("--no-default-features", "--features=web,regex");
execFileSync("cargo", build, { cwd: root, stdio: "inherit" });

mkdirSync(output, { recursive: true });
const built = resolve(root, process.env.CARGO_TARGET_DIR ?? "target", TARGET, "web/herbrand.wasm");
copyFileSync(built, join(output, "herbrand.wasm"));
