// Nothing typed is lost: reloads, crashes, two tabs, and storage that is full, denied or unreadable.

import assert from "node:assert/strict";
import { browserTest } from "./support/browser.js";
import {
  ask,
  becomes,
  choose,
  downloaded,
  editorOf,
  fileNames,
  open,
  press,
  promptOf,
  says,
  setProgram,
  setQuery,
  showFile,
  textIn,
} from "./support/playground.js";

const files = { "main.pl": "start.\n" };

async function allTexts(page) {
  const texts = [];
  for (const name of await fileNames(page)) {
    await showFile(page, name);
    texts.push(await textIn(editorOf(page)));
  }
  return texts.sort();
}

async function newTab(context, url) {
  const page = await context.newPage();
  await open(page, url);
  return page;
}

browserTest(
  "the files, the query, the history and the theme survive a reload and a crash",
  async ({ page, context, url }) => {
    await open(page, url, { files: { ...files, "other.pl": "" } });
    await showFile(page, "other.pl");
    await ask(page, "X = earlier.");
    await choose(page, "Theme", "Dark");
    await setQuery(page, "half(written");
    await setProgram(page, "typed.");
    await page.reload();
    await becomes(() => textIn(editorOf(page)), "typed.");
    assert.equal(await textIn(promptOf(page)), "half(written");

    await setProgram(page, "typed_last.");
    const session = await context.newCDPSession(page);
    const crashed = page.waitForEvent("crash");
    session.send("Page.crash").catch(() => "A page that has crashed does not reply.");
    await crashed;
    const next = await newTab(context, url);
    assert.equal(await textIn(editorOf(next)), "typed_last.");
    assert.equal(await next.locator("html").getAttribute("data-theme"), "dark");
    await promptOf(next).press("ArrowUp");
    assert.equal(await textIn(promptOf(next)), "X = earlier.");
  },
);

browserTest("two tabs follow each other's changes", async ({ page, context, url }) => {
  await open(page, url, { files });
  const other = await newTab(context, url);
  await setProgram(page, "one.");
  await becomes(() => textIn(editorOf(other)), "one.");
  await setProgram(other, "two.");
  await becomes(() => textIn(editorOf(page)), "two.");
  await choose(other, "Examples", "peano.pl");
  await becomes(() => fileNames(page), ["main.pl", "peano.pl"]);

  await choose(page, "File", "Delete");
  await says(other.locator("#notices"), /main\.pl was deleted in another tab/);
  await press(other, "Undo");
  await showFile(page, "main.pl");
  assert.equal(await textIn(editorOf(page)), "two.");
});

browserTest("two tabs that change one file at once keep both versions", async ({ page, context, url }) => {
  // A tab that hears nothing stands for one whose keystroke comes before the news.
  await context.addInitScript(() =>
    addEventListener("storage", (event) => window.isDeaf && event.stopImmediatePropagation()),
  );
  await open(page, url, { files });
  const other = await newTab(context, url);
  await other.evaluate(() => (window.isDeaf = true));
  await setProgram(page, "left.");
  await setProgram(other, "right.");
  await says(page.locator("#notices"), /Both are kept, and the other is main_2\.pl/);
  assert.equal(await textIn(editorOf(page)), "left.");

  await other.evaluate(() => (window.isDeaf = false));
  await setProgram(page, "left_again.");
  await becomes(() => allTexts(other), ["left_again.", "right."]);
  assert.deepEqual(await allTexts(await newTab(context, url)), ["left_again.", "right."]);
});

browserTest(
  "a full storage says so, keeps the last saved text, and saves again when it can",
  async ({ page, context, url }) => {
    await open(page, url, { files });
    await page.evaluate(() => {
      for (let [size, count] = [2 ** 22, 0]; size >= 1;) {
        try {
          localStorage.setItem(`filler${count++}`, "x".repeat(size));
        } catch {
          size /= 2;
        }
      }
    });
    await setProgram(page, "unsaved.");
    await says(page.locator("#notices"), /storage is full/);
    assert.deepEqual(await ask(page, "unsaved."), ["true."]);
    const other = await newTab(context, url);
    assert.equal(await textIn(editorOf(other)), "start.\n");
    await other.close();

    const warning = page.waitForEvent("dialog");
    await page.close({ runBeforeUnload: true });
    await (await warning).dismiss();

    await page.evaluate(() => localStorage.removeItem("filler0"));
    await setProgram(page, "saved.");
    await becomes(() => page.locator("#notices").textContent(), "");
    assert.deepEqual(await allTexts(await newTab(context, url)), ["saved."]);
  },
);

browserTest(
  "with storage and service workers denied, the page says so and still works",
  async ({ page, url }) => {
    await page.addInitScript(() => {
      const get = () => {
        throw new DOMException("Access is denied", "SecurityError");
      };
      for (const name of ["localStorage", "sessionStorage"]) Object.defineProperty(window, name, { get });
      Object.defineProperty(navigator, "serviceWorker", { get });
    });
    await open(page, url);
    await says(page.locator("#notices"), /denies the page its storage/);
    await setProgram(page, "n(1).");
    assert.deepEqual(await ask(page, "n(X)."), ["X = 1."]);
    await promptOf(page).press("ArrowUp");
    assert.equal(await textIn(promptOf(page)), "n(X).");
    assert.equal((await downloaded(page, () => choose(page, "File", "Download"))).text, "n(1).");
  },
);

browserTest(
  "what is stored in a newer format, or damaged, is reported and left alone",
  async ({ page, url }) => {
    const unreadable = {
      "herbrand:file:new.1": '{"version":2,"value":{"name":"future.pl"}}',
      "herbrand:file:cut.1": '{"version":1,"value":{"name":"cut.pl","text":"precious',
      "herbrand:history": '{"version":1,"value":[1]}',
      "herbrand:view": '{"version":7,"value":{}}',
    };
    await page.addInitScript((all) => Object.assign(localStorage, all), unreadable);
    await open(page, url, { files });
    await says(page.locator("#notices"), /A stored file was saved by a newer version/);
    const damaged = page.locator(".notice", { hasText: "A stored file is damaged" });
    assert.match((await downloaded(page, () => press(damaged, "Download it"))).text, /precious$/);
    await setProgram(page, "works.");
    assert.deepEqual(await ask(page, "works."), ["true."]);
    const stored = await page.evaluate(() => ({ ...localStorage }));
    for (const [key, text] of Object.entries(unreadable)) assert.equal(stored[key], text);
  },
);
