// The editor's side of its contract with the page: files, places, lights, and replies that are late or fail.

/* global rig */

import assert from "node:assert/strict";
import { marked, openRig, textOf } from "./fixtures/rig.js";
import { browserTest, eventually } from "./support/browser.js";

const span = (file, line, column, endColumn) => ({ file, line, column, endLine: line, endColumn });
const selected = (page) => page.evaluate(() => getSelection().toString());
const LONG = Array.from({ length: 5000 }, (_, index) => `fact(${index + 1}, X) :- other(X).`).join("\n");

/** Whether the line with this text lies wholly within the editor's frame. */
function isInView(box, text) {
  return box.evaluate((content, text) => {
    const line = [...content.children].find((it) => it.textContent.includes(text))?.getBoundingClientRect();
    const frame = content.parentElement.getBoundingClientRect();
    return Boolean(line) && line.top >= frame.top && line.bottom <= frame.bottom;
  }, text);
}

const comesIntoView = (box, text) => eventually(async () => assert.ok(await isInView(box, text), text));

/** Waits for the oldest call of `check` that is unanswered, and gives what it was asked. */
async function nextCheck(page) {
  await page.waitForFunction(() => rig.checks.length > 0);
  return page.evaluate(() => ({ files: rig.checks[0].files, main: rig.checks[0].main }));
}

async function answerCheck(page, ...spans) {
  const asked = await nextCheck(page);
  const diagnostics = spans.map((span) => ({ severity: "error", message: "wrong", help: [], span }));
  await page.evaluate(
    (diagnostics) => rig.checks.shift().resolve({ diagnostics, predicates: [] }),
    diagnostics,
  );
  return asked;
}

browserTest("each file keeps its own undo history, cursor and scroll", async (site) => {
  const { page } = site;
  const box = await openRig(site, { "long.pl": LONG, "short.pl": "a." });
  await page.evaluate((it) => rig.editor.goTo(it), span("long.pl", 4000, 1, 1));
  await comesIntoView(box, "fact(4000,");
  await page.keyboard.type("%");
  await page.evaluate((it) => rig.editor.goTo(it), span("short.pl", 1, 3, 3));
  await page.keyboard.type(" b.");
  assert.equal(await textOf(box), "a. b.");

  await page.evaluate(() => {
    rig.editor.rename("long.pl", "facts.pl");
    rig.editor.show("facts.pl");
  });
  await comesIntoView(box, "%fact(4000,");
  assert.equal(await box.getAttribute("aria-label"), "Program facts.pl");
  await page.keyboard.type("%");
  await comesIntoView(box, "%%fact(4000,");
  await page.keyboard.press("Control+z");
  await page.keyboard.press("Control+z");
  assert.deepEqual(await page.evaluate(() => rig.changes.at(-1)), ["facts.pl", LONG]);
  assert.equal(await page.evaluate(() => rig.editor.getText("short.pl")), "a. b.");

  await page.keyboard.press("Control+Enter");
  assert.deepEqual(await page.evaluate(() => [rig.runs, rig.editor.getText("facts.pl")]), [1, LONG]);

  // The colour of a line depends on every line above it, however far.
  assert.match(await marked(box, "pl-head"), /^(fact)+$/);
  await page.evaluate((text) => rig.editor.setText("facts.pl", text), `/*${LONG}`);
  assert.equal(await marked(box, "pl-head"), "");
  assert.match(await marked(box, "pl-comment"), /fact\(4000,/);

  await page.evaluate(() => rig.editor.close("facts.pl"));
  assert.deepEqual([await textOf(box), await box.getAttribute("contenteditable")], ["", "false"]);
  assert.equal(await page.evaluate((it) => rig.editor.goTo(it), span("facts.pl", 1, 1, 1)), false);
});

browserTest(
  "places count code points, lights count bytes, and outside changes keep the cursor",
  async (site) => {
    const { page } = site;
    const text = "a('😀').\r\nb('😀語', here).\r\nc.";
    const box = await openRig(site, { "one.pl": text, "long.pl": LONG });
    await page.evaluate((it) => rig.editor.goTo(it), span("one.pl", 2, 9, 13));
    assert.equal(await selected(page), "here");

    const light = (file, source, part, style) => {
      const start = Buffer.from(source).indexOf(part);
      return { file, start, end: start + Buffer.byteLength(part), style };
    };
    const lights = [light("one.pl", text, "b('😀語'", "step"), light("one.pl", text, "c.", "cause")];
    await page.evaluate((it) => rig.editor.light(it), lights);
    assert.deepEqual(
      [await marked(box, "pl-lit-step"), await marked(box, "pl-lit-cause")],
      ["b('😀語'", "c."],
    );

    await page.evaluate(() => rig.editor.setText("one.pl", "new.\na('😁').\nb('😀語', here).\nd."));
    assert.equal(await marked(box, "pl-lit-step"), "");
    assert.deepEqual(await page.evaluate(() => rig.changes), []);
    await page.keyboard.type("X");
    assert.equal(await textOf(box), "new.\na('😁').\nb('😀語', X).\nd.");

    await page.evaluate(
      (it) => {
        rig.field.focus();
        rig.editor.show("long.pl");
        rig.editor.light([it]);
      },
      light("long.pl", LONG, "fact(4500, X)", "step"),
    );
    await comesIntoView(box, "fact(4500,");
    assert.equal(await marked(box, "pl-lit-step"), "fact(4500, X)");
    assert.equal(await page.evaluate(() => document.activeElement.ariaLabel), "Query");
    await page.evaluate(() => rig.editor.light([]));
    assert.equal(await marked(box, "pl-lit-step"), "");
  },
);

browserTest("a late reply is dropped, and a failing service costs only its own feature", async (site) => {
  const { page } = site;
  const files = { "part.pl": "one. two.", "other.pl": "p([part]).", "main.pl": ":- consult('./part.pl')." };
  const box = await openRig(site, files);
  assert.deepEqual(await nextCheck(page), { files, main: "main.pl" });

  await page.evaluate(() => (rig.isManualLost = true));
  await box.press("End");
  await page.keyboard.insertText(" six.");
  await answerCheck(page, span("part.pl", 1, 1, 4));
  assert.equal((await nextCheck(page)).files["part.pl"], "one. two. six.");
  assert.equal(await marked(box, "cm-lintRange"), "");
  await answerCheck(page, span("part.pl", 1, 6, 9), span("main.pl", 1, 1, 3));
  assert.equal(await marked(box, "cm-lintRange"), "two");

  await page.evaluate(() => rig.editor.recheck());
  await answerCheck(page, span("part.pl", 1, 1, 4), span("part.pl", 1, 11, 15));
  await page.keyboard.press("Backspace");
  assert.equal(await marked(box, "cm-lintRange"), "one", "an edit drops the underline that it touches");
  await nextCheck(page);
  await page.evaluate(() => rig.checks.shift().reject(new Error("crashed")));
  assert.equal(await marked(box, "cm-lintRange"), "");
  await page.keyboard.press("F1");
  await page.getByText("There is no help on this.").waitFor({ state: "attached" });

  await page.evaluate(() => (rig.isManualLost = false));
  await page.keyboard.insertText(". p :- atom_l");
  await page.getByRole("option", { name: "atom_length/2" }).waitFor();

  const programs = await page.evaluate(() => {
    rig.editor.setText("course/main.pl", ":- [lib/a, '../other'], use_module(library(part)).");
    rig.editor.setText("course/lib/a.pl", ":- ensure_loaded(b).");
    rig.editor.setText("course/lib/b.pl", ":- ensure_loaded(a).");
    return ["part.pl", "course/lib/b.pl"].map((name) => {
      rig.editor.show(name);
      return rig.editor.program();
    });
  });
  assert.deepEqual(programs, [
    ["main.pl", "part.pl"],
    ["course/main.pl", "course/lib/a.pl", "other.pl", "course/lib/b.pl"],
  ]);
});

browserTest(
  "the query field submits, adds lines, and walks the history without losing the draft",
  async (site) => {
    const { page } = site;
    await openRig(site, { "one.pl": "" });
    await page.evaluate(() => rig.history.push("old.", "a,\nb."));
    const field = page.getByRole("textbox", { name: "Query" });
    const after = async (key) => {
      await field.press(key);
      return textOf(field);
    };
    await field.pressSequentially("X = 1,");
    await field.press("Shift+Enter");
    await field.pressSequentially("Y = 2");
    const draft = "X = 1,\nY = 2";
    assert.equal(await after("ArrowUp"), draft, "the first Up moves to the first line");
    assert.equal(await after("ArrowUp"), "a,\nb.");
    assert.equal(await after("ArrowUp"), "old.");
    assert.equal(await after("ArrowUp"), "old.");
    assert.equal(await after("ArrowDown"), "a,\nb.");
    assert.equal(await after("ArrowDown"), draft);
    await field.press("Enter");

    await page.evaluate(() => rig.field.setText(""));
    await field.pressSequentially("atom");
    await page.getByRole("option", { name: "atom_length/2" }).waitFor();
    await field.press("Enter");
    assert.deepEqual(await page.evaluate(() => rig.submitted), [draft, "atom"]);
    assert.equal(await page.getByRole("option").count(), 0);
    for (const name of ["autocorrect", "autocapitalize"]) assert.equal(await field.getAttribute(name), "off");
  },
);

browserTest("a compact editor is as high as its text, and never scrolls the page around it", async (site) => {
  const { page } = site;
  await openRig(site, { "one.pl": "" });
  const heights = await page.evaluate((long) => {
    document.body.firstChild.style.marginBottom = "2000px";
    const editor = rig.mount({ compact: true });
    const heights = ["a.", "a.\nb.\nc.", long].map((text) => {
      editor.setText("example.pl", text);
      editor.show("example.pl");
      return document.querySelector(".prolog-compact").offsetHeight;
    });
    editor.light([{ file: "example.pl", start: long.length - 5, end: long.length, style: "step" }]);
    return heights;
  }, LONG);
  assert.ok(heights[0] < heights[1] && heights[1] < 120 && heights[2] < 500, `${heights}`);
  assert.equal(await page.locator(".prolog-compact .cm-gutters").count(), 0);

  // CodeMirror draws an editor only while it is on the screen.
  await page.evaluate(
    () => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))),
  );
  assert.equal(await page.evaluate(() => scrollY), 0);
  await page.evaluate(() => scrollTo(0, document.body.scrollHeight));
  await comesIntoView(page.locator(".prolog-compact .cm-content"), "fact(5000,");
});
