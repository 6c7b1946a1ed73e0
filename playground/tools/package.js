// Compiles the npm package's TypeScript, and adds the licences.

import { execFileSync } from "node:child_process";
import { copyFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));
const folder = join(root, "playground/package");

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
execFileSync(process.execPath, [tsc, "--project", folder], { stdio: "inherit" });
for (const name of ["LICENSE-APACHE", "LICENSE-MIT"])
  copyFileSync(join(root, name), join(folder, "dist", name));
