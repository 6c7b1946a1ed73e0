// axe-core on each state of the page, at the widths of a laptop and a phone and in both themes.

import axe from "axe-core";
import assert from "node:assert/strict";
import { browserTest } from "./support/browser.js";
import { ask, choose, open, press, says, setQuery, settled } from "./support/playground.js";

const PROGRAM = "n(1).\nn(2).\nbad(X) :- X is _ + 1.\n%?- n(1).\n%@ true.\n%?- n(3).\n%@ true.\n";

async function audit(page, state) {
  const { violations } = await page.evaluate(() => window.axe.run({ iframes: false }));
  const faults = violations.flatMap(({ id, nodes }) =>
    nodes.map((it) => `${id}: ${it.html} ${it.failureSummary}`),
  );
  assert.deepEqual(faults, [], state);
  const overflow = await page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
  assert.equal(overflow, 0, `${state} is wider than the window`);
}

for (const [width, colorScheme] of [
  [1280, "light"],
  [375, "dark"],
]) {
  const walk = async ({ page, url }) => {
    await open(page, url, { files: { "main.pl": PROGRAM, "other.pl": "" } });
    await page.evaluate(axe.source);
    await page.locator(".chip").first().waitFor();
    await audit(page, "the welcome");

    await press(page, "Run tests");
    await settled(page);
    await ask(page, "bad(X).");
    await ask(page, "n(X).");
    await says(page.locator("#results > [role=status]"), /X = 1\. +There may be more/);
    await audit(page, "answers, an error and tests");
    await ask(page, "read(X).");
    await press(page, "File");
    await audit(page, "input and a menu");
    await page.keyboard.press("Escape");

    await setQuery(page, "n(X).");
    await choose(page, "Explain", "Trace");
    await settled(page);
    await audit(page, "the tracer");
    await choose(page, "Explain", "Search tree");
    await page.locator("iframe").waitFor();
    await choose(page, "File", "Delete");
    await audit(page, "a drawing and a notice");
    for (const dialog of ["Share", "Help"]) {
      await press(page, dialog);
      await audit(page, dialog);
      await page.keyboard.press("Escape");
    }
  };
  browserTest(`the page passes axe at ${width} pixels in the ${colorScheme} theme`, walk, {
    viewport: { width, height: 740 },
    colorScheme,
  });
}

browserTest("the arrow keys move among tabs and resize the panes", async ({ page, url }) => {
  await open(page, url, { files: { "a.pl": "", "b.pl": "" } });
  await page.getByRole("tab", { name: "a.pl" }).press("ArrowRight");
  assert.equal(await page.locator(":focus").textContent(), "b.pl");
  await page.getByRole("textbox", { name: "Program b.pl" }).waitFor();

  const width = async () => (await page.locator("#editor").boundingBox()).width;
  const before = await width();
  await page.getByRole("separator").press("ArrowRight");
  assert.ok((await width()) > before);

  await page.getByRole("tab", { name: "Prolog" }).press("ArrowRight");
  assert.equal(await page.locator("#unify").isVisible(), true);
  assert.equal(await page.locator("#editor").isVisible(), false);
});
