// The editor in the playground, with the engine behind it: messages, completion and help.

import assert from "node:assert/strict";
import { marked } from "./fixtures/rig.js";
import { browserTest, eventually } from "./support/browser.js";
import { becomes, editorOf, open, promptOf, says, showFile, textIn } from "./support/playground.js";

const underlined = (page) => marked(editorOf(page), "cm-lintRange");
const offered = (page) => page.locator(".cm-completionLabel").allTextContents();
const tooltip = (page) => page.locator(".cm-tooltip-hover");

/** Points at the first `word` in a field until a tooltip matches. There is none before the first check. */
async function hoverSays(page, field, word, pattern) {
  const middleOf = (content, word) => {
    const walker = document.createTreeWalker(content, NodeFilter.SHOW_TEXT);
    while (walker.nextNode() && !walker.currentNode.data.includes(word));
    const [range, start] = [new Range(), walker.currentNode.data.indexOf(word)];
    range.setStart(walker.currentNode, start);
    range.setEnd(walker.currentNode, start + word.length);
    const { x, y, width, height } = range.getBoundingClientRect();
    return [x + width / 2, y + height / 2];
  };
  await eventually(async () => {
    await page.mouse.move(0, 0);
    await page.mouse.move(...(await field.evaluate(middleOf, word)));
    await tooltip(page).filter({ hasText: pattern }).waitFor({ timeout: 2000 });
  });
}

browserTest(
  "messages are underlined as the text changes, across files that load each other",
  async ({ page, url }) => {
    const files = {
      "main.pl": ":- consult(part).\nshared(1).\np('😀語', X) :- lenght(X, _), q(X).\n",
      "part.pl": "q(X) :- shared(X), r(X, Lonely).\nr(_, _).\n",
      "apart.pl": `shared(2).\n${Array.from({ length: 5000 }, (_, index) => `q(${index}).\n`).join("")}`,
    };
    await open(page, url, { files });
    await becomes(() => underlined(page), "lenght(X, _)");
    await hoverSays(page, editorOf(page), "lenght", /lenght\/2 is not defined.*did you mean length\/2/);

    await showFile(page, "part.pl");
    await becomes(() => underlined(page), "Lonely");
    await editorOf(page).press("F8");
    await says(page.locator("#editor .cm-announced"), /Line 1, warning: singleton variable `Lonely`/);
    await page.keyboard.type("_");
    await becomes(() => underlined(page), "");

    await showFile(page, "apart.pl");
    await editorOf(page).press("Control+End");
    await page.keyboard.insertText("r('語😀', a b).");
    await becomes(() => underlined(page), "b");
    await showFile(page, "main.pl");
    await becomes(() => underlined(page), "lenght(X, _)");
  },
);

const DOCUMENTED = `:- dynamic appoint/1.

%! appoint(+Who) is det.
%  Gives <b>someone</b> a post.
%?- appoint(ann).

appoint(_).

% Greets.
hello --> [hi].
talk --> hello.
`;

browserTest("completion and help know the program, the manual and the clause", async ({ page, url }) => {
  await open(page, url, { files: { "main.pl": DOCUMENTED } });
  const [editor, prompt] = [editorOf(page), promptOf(page)];
  const lastLine = async () => (await textIn(editor)).split("\n").at(-1);
  await hoverSays(
    page,
    editor,
    "appoint",
    /^appoint\(\+Who\) is det\.Gives <b>someone<\/b> a post\.main\.pl/,
  );
  await hoverSays(page, editor, " hello", /^hello\/2Greets\./);

  await editor.press("Control+End");
  await page.keyboard.type(":- use_module(library(clpf");
  await becomes(() => offered(page), ["clpfd"]);
  await page.keyboard.press("Tab");
  await page.keyboard.type(")).\np(Front, Frost) :- app");
  await becomes(async () => (await offered(page)).slice(0, 2), ["appoint/1", "append/3"]);
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("ArrowDown");
  await says(page.locator(".cm-completionInfo"), /^append\(.+, .+, .+\) is .*library\(lists\)$/);
  await page.keyboard.press("Enter");
  await page.keyboard.type("(");
  await page.keyboard.press("Control+Space");
  await becomes(async () => (await offered(page)).slice(0, 2), ["Front", "Frost"]);
  await page.keyboard.type("Fr");
  assert.deepEqual(await offered(page), ["Front", "Frost"]);
  await page.keyboard.press("Tab");
  await page.keyboard.type(", [a, b, c]");
  assert.equal(await lastLine(), "p(Front, Frost) :- append(Front, [a, b, c]");

  // The arity is that of the call, so this is append/2.
  await page.keyboard.press("F1");
  await says(tooltip(page), /^append\([^,]+,[^,]+\) is/);
  await page.keyboard.press("Escape");
  await tooltip(page).waitFor({ state: "detached" });

  await page.keyboard.type("), write");
  await page.getByRole("option", { name: "writeln/1" }).waitFor();
  await page.keyboard.press("Enter");
  assert.match(await textIn(editor), /library\(clpfd\)\)\.\n.*, write\n {4}$/);

  await prompt.press("Control+a");
  await page.keyboard.type("X is 1, ");
  await page.keyboard.press("Control+Space");
  await page.getByRole("option", { name: "appoint/1" }).waitFor();
  await page.keyboard.type("!, ");
  assert.deepEqual(await offered(page), []);
  await page.keyboard.type("appo");
  await becomes(() => offered(page), ["appoint/1"]);
  await page.keyboard.press("Tab");
  assert.equal(await textIn(prompt), "X is 1, !, appoint");
  assert.equal(await marked(prompt, "pl-variable"), "X");
  await hoverSays(page, prompt, "is", /Value is what Expression evaluates to/);
});
