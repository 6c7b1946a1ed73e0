// Compiles the npm package's TypeScript, and adds the manual and the licences.

import { execFileSync, spawnSync } from "node:child_process";
import { copyFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));
const folder = join(root, "playground/package");

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
execFileSync(process.execPath, [tsc, "--project", folder], { stdio: "inherit" });
for (const path of ["LICENSE-APACHE", "LICENSE-MIT", "docs/javascript.md"]) {
  copyFileSync(join(root, path), join(folder, "dist", basename(path)));
}

const notices = ["packaging/notices.py", "wasm32-unknown-unknown", join(folder, "dist/THIRD-PARTY.txt")];
notices.push("--no-default-features", "--features=web,regex");
const { error, status } = spawnSync("python3", notices, { cwd: root, stdio: "inherit" });
if (error)
  console.warn("warning: without python3 the build lacks the licences of its crates, so do not pass it on");
else if (status !== 0) process.exit(1);
