// The package as a user gets it: packed, and installed outside the checkout.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { browserTest } from "../support/browser.js";

const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
const project = mkdtempSync(join(tmpdir(), "herbrand-user-"));
after(() => rmSync(project, { recursive: true }));

const run = (program, ...words) => execFileSync(program, words, { cwd: project, encoding: "utf8" });
writeFileSync(join(project, "package.json"), '{ "type": "module" }');
const packed = run("npm", "pack", "--silent", join(ROOT, "playground/package")).trim();
run("npm", "install", "--offline", "--no-audit", "--no-fund", `./${packed}`);

const examples = ["docs/javascript.md", "playground/package/README.md"].flatMap((page) =>
  [...readFileSync(join(ROOT, page), "utf8").matchAll(/```js\n(.*?)```/gs)].map(([, code]) => code),
);

test("the examples in the manual print what their comments say", () => {
  assert.equal(examples.length, 3);
  for (const code of examples) {
    writeFileSync(join(project, "example.js"), code);
    const expected = [...code.matchAll(/^\/\/ (.*)$/gm)].map(([, line]) => `${line}\n`).join("");
    assert.equal(run(process.execPath, "example.js"), expected);
  }
});

test("the declarations accept the examples, and refuse a mistake", () => {
  const mistake = `${examples[0]}\n// @ts-expect-error: it was not asked for\ntree.html;`;
  const files = [...examples, mistake].map((code, index) => {
    writeFileSync(join(project, `example${index}.ts`), code);
    return `example${index}.ts`;
  });
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  const options = ["--strict", "--noEmit", "--module", "nodenext", "--target", "es2022"];
  assert.equal(run(process.execPath, tsc, ...options, ...files), "");
});

browserTest("it runs on a page's own thread, with no bundler", async ({ page, hostFiles }) => {
  const { url, folder } = await hostFiles({ "index.html": '<link rel="icon" href="data:,">' });
  cpSync(join(project, "node_modules/herbrand/dist"), folder, { recursive: true });
  await page.goto(url);
  const seen = await page.evaluate(async () => {
    const { Machine } = await import("./index.js");
    const stopper = new AbortController();
    const machine = await Machine.create({
      onInput: async () => "tea.",
      onOutput: () => setTimeout(() => stopper.abort()),
    });
    const program = ":- read(X), assertz(likes(X)), write(go), repeat, fail.";
    const { kind } = await machine.consult("a.pl", program, { signal: stopper.signal }).catch((it) => it);
    return [kind, (await machine.query('likes(X), re_replace("e.", "o", X, Y)').first()).text];
  });
  assert.deepEqual(seen, ["cancelled", 'X = tea, Y = "to".']);
});
