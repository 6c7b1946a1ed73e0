// Runs tests in Chromium, against a fresh build of the site that is served under a sub-path.
// A test fails if a page logs an error, throws one, or asks anything of another origin.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { cp, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { after, test } from "node:test";
import { chromium } from "playwright-core";
import { serve } from "../../tools/serve.js";
import { buildSite } from "../../tools/site.js";

export const BASE = "/courses/logic/playground/";
/** In milliseconds. Only a test that fails waits this long. */
const PATIENCE = Number(process.env.PLAYGROUND_PATIENCE ?? 60_000);
const QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-sync"];

export function launch() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const folders = (process.env.PATH ?? "").split(delimiter);
  const executablePath = names.flatMap((name) => folders.map((it) => join(it, name))).find(existsSync);
  assert.ok(executablePath, "Chromium is not on the PATH");
  return chromium.launch({ executablePath, args: QUIET });
}

async function start() {
  const folder = await mkdtemp(join(tmpdir(), "herbrand-site-"));
  await buildSite(folder);
  return { folder, browser: await launch(), server: await serve(folder, { base: BASE }) };
}

/** The tests of one file share a build, a server and a browser. */
let shared;

after(async () => {
  if (!shared) return;
  const { folder, browser, server } = await shared;
  await Promise.all([browser.close(), server.close()]);
  await rm(folder, { recursive: true });
});

/**
 * Declares a test with a browser profile of its own. `options` are those of Playwright's `newContext`.
 * Service workers are blocked unless they say otherwise, since each would copy the engine.
 * `body` is given:
 *
 * - `page`, which is blank, and its `context`;
 * - `url`, the address of the site, and `folder`, which holds its files;
 * - `hostFiles(texts)`, which serves some files from an origin of their own until the test ends, and gives
 *   their `url` and `folder`, and `close`;
 * - `hostCopy(edits)`, which does so for a copy of the site, with a function to change each named file;
 * - `tolerate(pattern)`, for an error that the test causes on purpose.
 */
export function browserTest(name, body, options = {}) {
  test(name, async (t) => {
    const { folder, browser, server } = await (shared ??= start());
    const context = await browser.newContext({
      viewport: { width: 1280, height: 800 },
      serviceWorkers: "block",
      ...options,
    });
    t.after(() => context.close());
    context.setDefaultTimeout(PATIENCE);

    const origins = new Set([new URL(server.url).origin]);
    const [faults, tolerated] = [[], []];
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("weberror", (error) => faults.push(error.error().stack ?? String(error.error())));
    context.on("request", (request) => {
      const { protocol, origin } = new URL(request.url());
      if (/^(http|ws)/.test(protocol) && !origins.has(origin)) faults.push(`a request to ${request.url()}`);
    });
    const hostFiles = async (texts) => {
      const other = await mkdtemp(join(tmpdir(), "herbrand-host-"));
      for (const [name, text] of Object.entries(texts)) await writeFile(join(other, name), text);
      const hosted = await serve(other, { base: BASE });
      origins.add(new URL(hosted.url).origin);
      t.after(() => Promise.all([hosted.close(), rm(other, { recursive: true })]));
      return { ...hosted, folder: other };
    };
    const hostCopy = async (edits = {}) => {
      const hosted = await hostFiles({});
      await cp(folder, hosted.folder, { recursive: true });
      for (const [name, edit] of Object.entries(edits)) {
        await writeFile(join(hosted.folder, name), edit(await readFile(join(folder, name), "utf8")));
      }
      return hosted;
    };

    const page = await context.newPage();
    try {
      await body({
        page,
        context,
        url: server.url,
        folder,
        hostFiles,
        hostCopy,
        tolerate: (it) => tolerated.push(it),
      });
    } finally {
      // When the body has failed too, these usually say why.
      for (const fault of faults) if (!tolerated.some((it) => it.test(fault))) t.diagnostic(fault);
    }
    assert.deepEqual(
      faults.filter((fault) => !tolerated.some((it) => it.test(fault))),
      [],
    );
  });
}

/** Repeats `check` until it throws no more, for a state that no locator can wait for. */
export async function eventually(check) {
  const deadline = Date.now() + PATIENCE;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((again) => setTimeout(again, 25));
    }
  }
}
