// Share links: what they hold, that they run and overwrite nothing, and what a bad one is told.

import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { browserTest, eventually } from "./support/browser.js";
import {
  ask,
  becomes,
  editorOf,
  fileNames,
  open,
  press,
  promptOf,
  says,
  setQuery,
  settled,
  showFile,
  textIn,
} from "./support/playground.js";

const fragmentOf = (value) => `#share=1.${gzipSync(JSON.stringify(value)).toString("base64url")}`;

browserTest(
  "a link holds the program's files, the query and the switches, and opening it runs nothing",
  async ({ page, context, url }) => {
    const main = ":- ensure_loaded(part).\n:- writeln(directive).\n";
    await open(page, url, {
      files: { "main.pl": main, "part.pl": "n('é😀').\n", "private.pl": "secret.\n" },
    });
    await page.getByRole("switch").check();
    await setQuery(page, "n(X), \\+ _Y = f(_Y).");
    await press(page, "Share");
    await eventually(async () =>
      assert.match(await page.getByLabel("Link", { exact: true }).inputValue(), /#share=1\./),
    );
    await says(page.getByRole("dialog"), /An embedded example is one file/);
    await press(page, "Copy link");
    await says(page.getByRole("dialog"), /Copied/);
    const link = await page.evaluate(() => navigator.clipboard.readText());

    // Another visitor, who has a `part.pl` of their own.
    await page.evaluate(() => localStorage.clear());
    await page.close();
    const visitor = await context.newPage();
    await open(visitor, url, { files: { "part.pl": "mine.\n" } });
    await setQuery(visitor, "my(draft");
    await visitor.goto(link);
    await becomes(() => fileNames(visitor), ["part.pl", "shared/main.pl", "shared/part.pl"]);
    assert.equal(await textIn(editorOf(visitor)), main);
    assert.equal(await visitor.locator(".entry").count(), 0);
    await press(visitor, "Run");
    assert.deepEqual(await settled(visitor), ["X = 'é😀'."]);
    await says(visitor.locator(".entry .output"), /directive/);
    await promptOf(visitor).press("ArrowUp");
    await promptOf(visitor).press("ArrowUp");
    assert.equal(await textIn(promptOf(visitor)), "my(draft");
    await showFile(visitor, "part.pl");
    assert.equal(await textIn(editorOf(visitor)), "mine.\n");

    const again = await context.newPage();
    await open(again, link);
    await becomes(() => again.url(), url);
    assert.equal((await fileNames(again)).length, 3);
  },
  { permissions: ["clipboard-read", "clipboard-write"] },
);

browserTest(
  "a damaged, newer or oversized link gets a message, and changes nothing",
  async ({ page, url }) => {
    await open(page, url, { files: { "main.pl": "mine.\n" } });
    const shared = { files: { "a.pl": "a(1).\n" }, main: "a.pl", query: "a(X)." };
    const good = fragmentOf(shared);
    const cases = [
      [good.slice(0, -6), /damaged/],
      [`${good.slice(0, 40)}${good[40] === "A" ? "B" : "A"}${good.slice(41)}`, /damaged/],
      ["#share=1.%%%", /damaged/],
      ["#sha", /damaged/],
      [fragmentOf(null), /damaged/],
      [fragmentOf({ ...shared, main: "missing.pl" }), /damaged/],
      [fragmentOf({ ...shared, files: { "a.pl": 1 } }), /damaged/],
      [fragmentOf({ ...shared, files: { ...shared.files, "../b.pl": "" } }), /damaged/],
      [good.replace("=1.", "=2."), /newer version/],
      [fragmentOf({ ...shared, query: " ".repeat(20_000_000) }), /too large/],
    ];
    for (const [fragment, message] of cases) {
      await page.goto(url + fragment);
      await says(page.locator(".notice.warning"), message);
      await press(page, "Dismiss");
    }
    assert.deepEqual(await fileNames(page), ["main.pl"]);
    assert.deepEqual(await ask(page, "mine."), ["true."]);
    await page.goto(`${url}${good}.`);
    await becomes(() => fileNames(page), ["main.pl", "a.pl"]);
  },
);
