// Every example and unit test of the Prolog suite gives the same answers in WebAssembly, but for those below.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { start } from "./machines.js";

const ROOT = fileURLToPath(new URL("../../..", import.meta.url));

/** The queries that differ, by what they need. */
const DIFFERENT = {
  processes: {
    "files.pl": /shell\(/,
    "library/process.pl": /./,
    "library/quintus.pl": /unix\(system/,
  },
  "links and permissions of files": {
    "library/filesex.pl": /linked\(|link_file|chmod/,
    "stream_options.pl": /create\(\[all\]\)/,
  },
  devices: { "iso/8_11_streams.pl": /on_full_device|\/dev\// },
  "the last digit of the C library's logarithm": { "arithmetic.pl": /acosh\(3\)/ },
  "legacy encodings": { "stream_options.pl": /written.*windows-1251|reading.*shift_jis/ },
};

const files = ["programs", "tests/prolog"]
  .flatMap((folder) => readdirSync(join(ROOT, folder), { recursive: true }).map((it) => join(folder, it)))
  .filter((path) => /\.\w+$/.test(path))
  .map((path) => [path, readFileSync(join(ROOT, path), "utf8")]);

for (const [path] of files.filter(([it]) => it.endsWith(".pl") && !/\/support\/|marking\/class/.test(it))) {
  test(path, async () => {
    const { machine } = await start("", { dialect: path.includes("/iso/") ? "iso" : "default" });
    for (const file of files) await machine.writeFile(...file);
    const { diagnostics, results } = await machine.test(path);
    const excuses = Object.values(DIFFERENT).flatMap((it) => it[path.replace("tests/prolog/", "")] ?? []);
    const failed = results.filter(({ verdict }) => !["passed", "skipped"].includes(verdict));
    assert.ok(results.length > 0);
    assert.deepEqual(
      [
        ...diagnostics.filter(({ severity }) => severity === "error"),
        ...failed.filter(({ name }) => !excuses.some((it) => it.test(name))),
        ...excuses.filter((excuse) => !failed.some(({ name }) => excuse.test(name))),
      ],
      [],
    );
  });
}
