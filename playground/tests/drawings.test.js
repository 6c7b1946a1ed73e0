// Explanations: their frame, the lights in the editor, the limits and the download.

import assert from "node:assert/strict";
import { browserTest, eventually } from "./support/browser.js";
import {
  ask,
  becomes,
  choose,
  downloaded,
  editorOf,
  lastEntry,
  open,
  press,
  pressByKey,
  says,
  setProgram,
  setQuery,
} from "./support/playground.js";

const drawingOf = (page) => page.frameLocator("iframe");
const lit = async (page, style) => (await page.locator(`.pl-lit-${style}`).allTextContents()).join("");

const middleOf = ({ x, width }) => x + width / 2;

async function explain(page, goal, view) {
  await setQuery(page, goal);
  await choose(page, "Explain", view);
  await drawingOf(page).locator(".node.current").waitFor({ state: "attached" });
}

browserTest("stepping through a tree lights each clause, in whichever file it is", async ({ page, url }) => {
  const files = {
    "main.pl": "% é😀\n:- ensure_loaded(facts).\nfirst(X) :- n(X), !.\n",
    "facts.pl": "n(1).\nn(2).\n",
  };
  await open(page, url, { files });
  await ask(page, "first(X).");
  await choose(lastEntry(page), "Explain this query", "Search tree");
  await drawingOf(page).locator(".node.current").waitFor({ state: "attached" });
  await pressByKey(drawingOf(page), "Step forward");
  await becomes(() => lit(page, "step"), "first(X) :- n(X), !");
  await page.keyboard.press("ArrowRight");
  await becomes(() => lit(page, "step"), "n(1)");
  assert.equal(await editorOf(page).getAttribute("aria-label"), "Program facts.pl");
  await page.keyboard.press("End");
  await becomes(() => lit(page, "cause"), "!");

  await setProgram(page, "% Changed.\n:- ensure_loaded(facts).\nfirst(X) :- n(X).\n");
  await press(drawingOf(page), "Start");
  await press(drawingOf(page), "Step forward");
  await says(page.locator(".stale"), /main\.pl has changed/);
  assert.equal(await lit(page, "step"), "");
  await press(page, "Tree");
  await says(drawingOf(page).locator("#answer-count"), /2 answers found/);
});

browserTest("a drawing changes its view, follows the theme, grows and downloads", async ({ page, url }) => {
  await open(page, url);
  await explain(page, "parent(bea, dav).", "Why it fails");
  await says(drawingOf(page).locator("#verdict"), /parent\(bea, dav\) fails/);
  await press(page, "Proof");
  await says(drawingOf(page).locator("h1"), /^Proofs of parent\(bea, dav\)/);
  await press(page, "Tree");
  await says(drawingOf(page).locator("h1"), /^Search tree of/);
  assert.equal(await drawingOf(page).locator("#program").isVisible(), false);

  const paper = (frame) => frame.locator("body").evaluate((body) => getComputedStyle(body).backgroundColor);
  const light = await paper(page);
  await choose(page, "Theme", "Dark");
  assert.notEqual(await paper(page), light);
  await becomes(() => paper(drawingOf(page)), await paper(page));

  await press(page, "Enlarge");
  await eventually(async () =>
    assert.ok(Math.abs(middleOf(await drawingOf(page).locator("#nodes").boundingBox()) - 640) < 40),
  );
  assert.equal((await page.locator("iframe").boundingBox()).width, 1280);
  const { name, text } = await downloaded(page, () => press(page, "SVG"));
  assert.equal(name, "parent-tree.svg");
  assert.match(text, /<svg[^]*parent\(bea, dav\)[^]*<\/svg>/);
});

browserTest("a loop is explained, and a search has limits that can be set", async ({ page, url }) => {
  await open(page, url, { files: { "loop.pl": "p(X) :- p(X).\nnat(0).\nnat(s(N)) :- nat(N).\n" } });
  await explain(page, "p(a).", "Why it loops");
  await says(drawingOf(page).locator("#verdict"), /p\(a\) never ends/);
  await says(drawingOf(page).locator("#listing"), /p\(X\) :- p\(X\), false/);

  await page.getByRole("tab", { name: "Answers" }).click();
  await explain(page, "nat(N).", "Search tree");
  await press(page, "Limits");
  await page.getByLabel("maxAnswers").fill("2");
  await press(page, "Draw");
  await says(drawingOf(page).locator("#answer-count"), /^2 answers found/);
});

browserTest("HTML in a program, its output, its messages and its name stays text", async ({ page, url }) => {
  const html = "</style></script><img src=x onerror=alert(1)><b>$&";
  const name = "<img src=x><b>.pl";
  await open(page, url, { files: { [name]: `tag('${html}').\n%?- tag('${html}').\n%@ false.\n` } });
  await says(page.locator(".chip"), /<img src=x/);
  assert.deepEqual(await ask(page, "tag(X), writeln(X)."), [`X = '${html}'.`]);
  assert.ok((await lastEntry(page).textContent()).includes(`${html}\n`));
  await ask(page, "tag(X), _ is X + 1.");
  await says(lastEntry(page).locator(".message"), /<img src=x/);
  await press(page, "Run tests");
  await says(page.locator("li.failed"), /<img src=x/);
  await explain(page, `tag('${html}').`, "Search tree");
  await says(drawingOf(page).locator("h1"), /<img src=x/);
  await choose(page, "File", "Delete");
  await says(page.locator("#notices"), /Deleted <img src=x><b>\.pl/);
  for (const frame of [page, drawingOf(page)])
    assert.equal(await frame.locator('b, img[src="x"]').count(), 0);
});
