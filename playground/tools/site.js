// Builds the playground as static files: `node playground/tools/site.js [FOLDER]`.
// The folder is `target/playground` by default. `engine.js` must have built the engine.

import { build } from "esbuild";
import { copyFile, mkdir } from "node:fs/promises";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const PAGE = join(ROOT, "playground/page");

/** @param {string} folder */
export async function buildSite(folder) {
  await mkdir(folder, { recursive: true });
  await build({ entryPoints: [join(PAGE, "main.ts")], bundle: true, format: "esm", outdir: folder });
  for (const name of ["index.html", "icon.svg"]) await copyFile(join(PAGE, name), join(folder, name));
  await copyFile(join(ROOT, "playground/package/dist/herbrand.wasm"), join(folder, "herbrand.wasm"));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  await buildSite(resolve(process.argv[2] ?? join(ROOT, "target/playground")));
}
