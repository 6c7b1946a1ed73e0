// What the editor makes of Prolog's syntax: colours, brackets, indentation and comments.

/* global rig */

import assert from "node:assert/strict";
import { marked, openRig, textOf } from "./fixtures/rig.js";
import { browserTest } from "./support/browser.js";

const { raw } = String;

/** Each text as it should be coloured, with `‹kind text›` for a span. */
const COLOURED = [
  "‹head p›(‹variable X›, ‹anonymous _›, ‹anonymous _Y›) ‹neck :-› q, ‹cut !› ‹control ;› ‹control \\+› r‹end .›",
  "‹head a›‹end .› m‹operator :›‹head b› ‹neck -->› []‹end .› ‹head 'c d'›(e)‹end .›‹comment % f›",
  "‹neck :-› ‹directive dynamic› on‹operator /›‹number 2›‹end .› ‹head on›(a, table, is)‹end .›",
  "‹variable X› ‹operator likes› ‹variable Y› ‹neck :-› ‹variable X› ‹operator is› ‹variable Y› ‹operator mod› ‹number 2›‹end .›",
  "‹variable T› ‹operator =..› ‹variable L›, ‹variable X›‹operator .›y, ‹number 1›‹end .›\n‹head next›",
  raw`[‹number 0'a›, ‹number 0'(›, ‹number 0'%›, ‹number 0'''›, ‹number 0''›, ‹number 0' ›, ‹number 0'"›, ‹number 0'😀›]`,
  raw`[‹number 0'\n›, ‹number 0'\\›, ‹number 0'\'›, ‹number 0'\x41\›, ‹number 0'\101\›, ‹number 0'.› ]`,
  "[‹number 0xfF›, ‹number 0o17›, ‹number 0b10›, ‹number 16'ff›, ‹number 1r3›, ‹number 1_000›, ‹number 1 000 000›]",
  "[‹number 1.5›, ‹number 1.5e-3›, ‹number 1e10›, ‹number 1.0Inf›, ‹number 16›‹quoted 'mod'›‹number 2›]",
  raw`[‹quoted 'it›‹escape ''›‹quoted s›‹escape \n›‹quoted %'›, ‹string "›‹escape \x41\›‹string "›, ‹quoted '›‹invalid \›‹quoted q'›]`,
  "[‹string `/*`›, ‹quoted 'two›‹escape \\›\n‹quoted lines'›, ‹string {|›html‹string ||<b>it's|}›]",
  "‹comment /* it's›\n‹comment /* */› ‹head p›‹end .› ‹comment /*/ q. */›",
  "‹doc %! p(+X) is det.›\n‹example %?- p(X).›\n‹expected %@ X = 1.›",
  "‹head отец›(‹variable Ärger›, 語, é) ‹neck :-› ‹variable Я› ‹operator →› b‹end .›",
];

function coloured(page, text, what) {
  const describe = ([text, what]) => {
    const written = (node) =>
      node.className ? `‹${node.className.slice(3)} ${node.textContent}›` : node.data;
    return [...rig.colour(text, what).childNodes].map(written).join("");
  };
  return page.evaluate(describe, [text, what]);
}

browserTest("each kind of token has its colour", async (site) => {
  const { page } = site;
  await openRig(site, { "one.pl": "" });
  for (const expected of COLOURED) {
    assert.equal(await coloured(page, expected.replace(/‹\w+ |›/g, ""), "program"), expected);
  }
  assert.equal(await coloured(page, "p('<b>')."), "p(‹quoted '<b>'›)‹end .›", "a query has no head");

  const huge = "X, ".repeat(50_000);
  const shown = await coloured(page, huge);
  assert.equal(shown.replace(/‹\w+ |›/g, ""), huge);
  assert.ok(shown.split("‹").length < 5000);
});

browserTest("brackets match past those in quotes, comments and character codes", async (site) => {
  const { page } = site;
  const box = await openRig(site, { "one.pl": "[ ']', 0'], % ]\n 0'[, \"[\" /* ] */, last]" });
  const before = () =>
    box.locator(".pl-matched").evaluateAll((all) => all.map((it) => it.previousSibling?.textContent));
  for (const key of ["Control+Home", "Control+End"]) {
    await box.press(key);
    assert.deepEqual(await before(), [undefined, ", last"]);
  }
  await page.keyboard.press("Control+Shift+\\");
  await page.keyboard.type("a)");
  assert.match(await textOf(box), /^\[a\) /);
  assert.deepEqual([await marked(box, "pl-matched"), await marked(box, "pl-unmatched")], ["", ")"]);
});

const LAID_OUT = `p(X) :-
    (   q(X,
          1)
    ->  r([
        a
    ])
    ;   s,
        t
    ),
    u.
v.`;

browserTest("typing lays a clause out, and the keys comment, search and leave", async (site) => {
  const { page } = site;
  const box = await openRig(site, { "one.pl": "" });
  await box.pressSequentially(LAID_OUT.replace(/^ +/gm, ""));
  assert.equal(await textOf(box), LAID_OUT);

  await box.press("Control+/");
  assert.match(await textOf(box), /\n% v\.$/);
  await box.press("Control+/");

  await box.press("Control+f");
  await page.getByRole("textbox", { name: "Find" }).pressSequentially("X");
  assert.equal(await marked(box, "cm-searchMatch"), "XX");
  await page.keyboard.press("Escape");

  await page.keyboard.press("Tab");
  assert.equal(await page.evaluate(() => document.activeElement.ariaLabel), "Query");
  assert.equal(await textOf(box), LAID_OUT);
});
