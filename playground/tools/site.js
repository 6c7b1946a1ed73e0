// Builds the playground as static files: `node playground/tools/site.js [FOLDER]`.
// The folder is `target/playground` by default. `engine.js` and `package.js` must have run.

import { build } from "esbuild";
import { createHash } from "node:crypto";
import { mkdir, readdir, readFile, writeFile } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const PAGE = join(ROOT, "playground/page");
const PACKAGE = join(ROOT, "playground/package/dist");

/** @type {import("esbuild").BuildOptions & { write: false, metafile: true }} */
const BUNDLING = {
  absWorkingDir: PAGE,
  bundle: true,
  minify: true,
  target: "es2023",
  outdir: "site",
  write: false,
  metafile: true,
  logLevel: "warning",
};

/** The imports that `page/assets.d.ts` declares. @type {import("esbuild").Plugin} */
const ASSETS = {
  name: "assets",
  setup(bundler) {
    bundler.onResolve({ filter: /^bundled:examples$/ }, ({ path }) => ({ path, namespace: "examples" }));
    bundler.onLoad({ filter: /./, namespace: "examples" }, async () => ({
      contents: JSON.stringify(await examples()),
      loader: "json",
    }));
    bundler.onResolve({ filter: /\?text$/ }, ({ path, resolveDir }) => ({
      path: join(resolveDir, path.replace(/\?text$/, "")),
      namespace: "text",
    }));
    bundler.onLoad({ filter: /./, namespace: "text" }, async ({ path }) => {
      const { outputFiles } = await build({ ...BUNDLING, entryPoints: [path], format: "iife" });
      return { contents: outputFiles[0].text, loader: "text" };
    });
  },
};

async function examples() {
  const folder = join(ROOT, "programs");
  const names = (await readdir(folder)).filter((name) => name.endsWith(".pl")).sort();
  return Promise.all(
    names.map(async (name) => {
      const text = (await readFile(join(folder, name), "utf8")).replaceAll("\r\n", "\n");
      return { name, summary: /^% (.*)/.exec(text)?.[1] ?? "", text };
    }),
  );
}

/**
 * The licences that come with the engine, and that of each npm package in the bundles.
 * @param {string[]} inputs The paths of the bundled files, from the page's folder.
 */
async function licences(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const sections = ["Herbrand is under the MIT licence or the Apache licence 2.0, at your option."];
  for (const name of (await readdir(PACKAGE)).filter((it) => /^(LICENSE|THIRD-PARTY)/.test(it)).sort()) {
    sections.push(await readFile(join(PACKAGE, name), "utf8"));
  }
  for (const folder of [...folders].sort().map((it) => resolve(PAGE, it))) {
    const { name, version } = JSON.parse(await readFile(join(folder, "package.json"), "utf8"));
    const file = (await readdir(folder)).find((it) => /^licen[cs]e/i.test(it));
    if (!file) throw new Error(`${name} has no licence file`);
    sections.push(`${name} ${version}\n\n${await readFile(join(folder, file), "utf8")}`);
  }
  return sections.map((it) => `${it.trimEnd()}\n`).join(`\n${"-".repeat(80)}\n\n`);
}

/** The site but for its service worker, by the names of the files. */
async function siteFiles() {
  const bundles = await Promise.all([
    build({
      ...BUNDLING,
      entryPoints: { main: "main.ts", example: "embed/example.ts", worker: "engine/worker.ts" },
      format: "esm",
      plugins: [ASSETS],
    }),
    build({ ...BUNDLING, entryPoints: { embed: "embed/element.ts" }, format: "iife" }),
  ]);
  /** @type {Map<string, Uint8Array | string>} */
  const files = new Map(
    bundles.flatMap((it) => it.outputFiles).map((it) => [basename(it.path), it.contents]),
  );
  for (const name of ["index.html", "embed.html", "icon.svg"])
    files.set(name, await readFile(join(PAGE, name), "utf8"));
  for (const name of ["herbrand.wasm", "herbrand-tools.wasm"])
    files.set(name, await readFile(join(PACKAGE, name)));
  files.set("licences.txt", await licences(bundles.flatMap((it) => Object.keys(it.metafile.inputs))));
  return files;
}

/** @param {string} folder */
export async function buildSite(folder) {
  const files = await siteFiles();
  const hash = createHash("sha256");
  for (const contents of files.values()) hash.update(contents);
  const name = hash.digest("hex").slice(0, 12);

  // Each page asks for its scripts by the name of the build, so that no cache can mix two builds.
  for (const page of ["index.html", "embed.html"])
    files.set(page, String(files.get(page)).replaceAll("?build", `?${name}`));
  const addresses = [...files.keys()].map((file) =>
    /\.(js|css|wasm)$/.test(file) ? `${file}?${name}` : file,
  );
  const { outputFiles } = await build({
    ...BUNDLING,
    entryPoints: ["offline/service-worker.ts"],
    format: "iife",
    define: { BUILD: JSON.stringify({ name, files: addresses }) },
  });
  files.set("service-worker.js", outputFiles[0].contents);

  await mkdir(folder, { recursive: true });
  for (const [file, contents] of files) await writeFile(join(folder, file), contents);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  await buildSite(resolve(process.argv[2] ?? join(ROOT, "target/playground")));
}
