// Queries at the prompt: answers, output, input, messages, the switches and the tracer.

import assert from "node:assert/strict";
import { browserTest } from "./support/browser.js";
import {
  ask,
  becomes,
  choose,
  editorOf,
  lastEntry,
  open,
  press,
  promptOf,
  says,
  setProgram,
  setQuery,
  settled,
  showFile,
  submit,
  textIn,
} from "./support/playground.js";

const inputOf = (page) => page.getByLabel("Input for the program");

async function enter(page, line) {
  await page.locator('.controls[data-state="line"]').waitFor();
  await inputOf(page).fill(line);
  await inputOf(page).press("Enter");
}

browserTest("one click gives a first answer, and Next and All give the rest", async ({ page, url }) => {
  await open(page, url);
  await press(page, "Run");
  assert.deepEqual(await settled(page), ["Grandchild = dan ;"]);
  await press(page, "Next");
  assert.equal((await settled(page)).at(-1), "Grandchild = eve ;");
  await press(page, "All");
  assert.deepEqual(await settled(page), ["Grandchild = dan ;", "Grandchild = eve ;", "Grandchild = fay."]);
  assert.equal(await page.locator(".controls").count(), 0);

  await press(page, "parent(gus, Child).");
  assert.deepEqual(await settled(page), ["false."]);
  // A new query ends the one that waits.
  assert.deepEqual(await ask(page, "member(X, [a, b])"), ["X = a ;"]);
  assert.deepEqual(await ask(page, "X = 1, Y = f(X)."), ["X = 1,\nY = f(1)."]);
  assert.equal(await page.locator("[aria-busy]").count(), 0);
});

browserTest("the keyboard alone runs queries, walks the history and stops", async ({ page, url }) => {
  await open(page, url);
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await page.keyboard.press("Enter");
  assert.deepEqual(await settled(page), ["Grandchild = dan ;"]);
  await page.keyboard.press(";");
  assert.equal((await settled(page)).length, 2);
  await page.keyboard.press("Enter");
  assert.equal((await settled(page)).length, 3);

  await page.keyboard.insertText("repeat, fail.");
  await page.keyboard.press("Enter");
  await page.locator(".controls").waitFor();
  await page.keyboard.press("Escape");
  await says(lastEntry(page), /Stopped\./);
  await page.keyboard.press("ArrowUp");
  assert.equal(await textIn(promptOf(page)), "repeat, fail.");
  await page.keyboard.press("ArrowUp");
  assert.equal(await textIn(promptOf(page)), "grandparent(ann, Grandchild).");

  // Past Run to the menu of explanations, and to its second item.
  for (const key of ["Tab", "Tab", "Enter", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  await says(page.frameLocator("iframe").locator("h1"), /Proofs of grandparent/);
});

browserTest("asserted clauses last until a file changes, or a restart", async ({ page, url }) => {
  await open(page, url, { files: { "main.pl": ":- dynamic seen/1.\nn(1).\n" } });
  await ask(page, "assertz(seen(a)).");
  assert.deepEqual(await ask(page, "seen(X)."), ["X = a."]);
  await press(page, "Restart");
  assert.deepEqual(await ask(page, "seen(X)."), ["false."]);

  await ask(page, "assertz(seen(b)).");
  await ask(page, "findall(X, seen(X), L), n(N).");
  await setProgram(page, ":- dynamic seen/1.\nn(2).\n");
  await page.keyboard.press("Control+Enter");
  assert.deepEqual(await settled(page), ["L = [],\nN = 2."]);

  await submit(page, "assertz(seen(c)), halt.");
  await says(lastEntry(page), /called halt/);
  assert.deepEqual(await ask(page, "seen(X)."), ["X = c."]);
  await press(page, "Clear");
  assert.equal(await page.locator(".entry").count(), 0);
});

browserTest("the occurs check and the dialect are switches", async ({ page, url }) => {
  await open(page, url, { files: { "main.pl": 'text("ab").\n' } });
  assert.deepEqual(await ask(page, "_X = f(_X)."), ["true."]);
  await page.getByRole("switch", { name: "Occurs check" }).check();
  assert.deepEqual(await ask(page, "_X = f(_X)."), ["false."]);
  assert.deepEqual(await ask(page, "X is 4 / 2."), ["X = 2."]);
  await page.getByLabel("Dialect").selectOption("iso");
  assert.deepEqual(await ask(page, "X is 4 / 2."), ["X = 2.0."]);
  await page.reload();
  assert.deepEqual(await ask(page, "\\+ _Y = f(_Y), X is 4 / 2."), ["X = 2.0."]);
});

browserTest("output shows while the query runs, and read/1 asks for input", async ({ page, url }) => {
  await open(page, url);
  await submit(page, "write(first), write(' second'), repeat, fail.");
  await says(lastEntry(page).locator(".entry-body"), /first second/);

  await submit(page, "write('Name? '), read(X), read(Y), read(Z).");
  await says(lastEntry(page).locator(".entry-body"), /Name\? /);
  await enter(page, "f(ann,");
  await enter(page, "bea).");
  await enter(page, "42.");
  await press(page, "End input");
  assert.deepEqual(await settled(page), ["X = f(ann, bea),\nY = 42,\nZ = end_of_file."]);
  await says(lastEntry(page), /Name\? .*f\(ann,\nbea\)\.\n/);

  await submit(page, "get_char(C).");
  await enter(page, "y");
  assert.deepEqual(await settled(page), ["C = y."]);
  await submit(page, "read(X).");
  await settled(page);
  assert.equal(await page.locator(":focus").getAttribute("aria-label"), "Input for the program");
  await press(page, "Stop");
  await says(lastEntry(page), /Stopped\./);
});

browserTest("a directive can read, so a game starts when its file loads", async ({ page, url }) => {
  const game =
    ":- initialization(main).\nmain :- write('Guess: '), read(N), (N =:= 7 -> writeln(right), halt ; main).\n";
  await open(page, url, { files: { "game.pl": game } });
  await press(page, "Run");
  await enter(page, "3.");
  await enter(page, "7.");
  await says(lastEntry(page), /Guess: .*3\.\nGuess: .*7\.\nright\n.*called halt/);
});

browserTest("a terminal's colours are shown, and its other escapes dropped", async ({ page, url }) => {
  await open(page, url);
  await ask(
    page,
    String.raw`write('\e[2J\e[1;3'), flush_output, write('1mhot\e[0m and \e[38;5;31mplain\e[m').`,
  );
  assert.equal((await lastEntry(page).locator(".output").allTextContents()).join(""), "hot and plain");
  assert.deepEqual(await lastEntry(page).locator(".ansi-red.ansi-bold").allTextContents(), ["hot"]);
});

browserTest("output that goes back over itself replaces what it wrote", async ({ page, url }) => {
  await open(page, url);
  const written = async () => (await lastEntry(page).locator(".output").allTextContents()).join("");
  for (const [text, shown] of [
    [String.raw`top\n10%\r20%\r\nend\r`, "top\n20%\nend"],
    [String.raw`a😀\b|\b/\b\b\b\bz\ny\b`, "z\ny"],
    [String.raw`one\n\e[H\e[2Jtwo\n\ecthree`, "three"],
    [String.raw`one\n\e[31mtwo\e[m\n\e[Hthree`, "three"],
    [String.raw`head\na\nb\n\e[2Ac\nd\n`, "head\nc\nd\n"],
    [String.raw`a\nb\nc\n\e[3F\nd`, "a\nd"],
    [String.raw`a\e[K\nb\e[2K`, "a\n"],
  ]) {
    await ask(page, `write('${text}').`);
    assert.equal(await written(), shown, text);
    await ask(page, `forall(sub_atom('${text}', _, 1, _, C), (write(C), flush_output, sleep(0.001))).`);
    assert.equal(await written(), shown, `${text}, a character at a time`);
  }

  // A frame that is in the page already goes too, but an answer stays.
  await ask(page, "member(X, [1, 2]), write(old), read(_), tty_clear, write(X).");
  assert.equal(await written(), "old");
  await enter(page, "y.");
  await becomes(written, "1");
  await press(page, "Next");
  await enter(page, "y.");
  assert.deepEqual(await settled(page), ["X = 1 ;", "X = 2."]);
  assert.equal(await written(), "12");
});

browserTest("a line of input that lacks its full stop gets a hint", async ({ page, url }) => {
  await open(page, url);
  const hint = page.locator(".controls .hint");
  await submit(
    page,
    "read(X), read(_), read_line_to_string(user_input, _), read_line_to_string(user_input, _), write(more), read(_).",
  );
  await enter(page, "north");
  await says(hint, /full stop/);
  for (const line of [".", "south.", "any text"]) {
    await enter(page, line);
    await settled(page);
    assert.equal(await hint.textContent(), "", line);
  }
});

browserTest("the habits of a terminal work at the prompt", async ({ page, url }) => {
  await open(page, url);
  await ask(page, "?- between(1, 9, X).");
  assert.equal(await lastEntry(page).locator(".goal").textContent(), "?- between(1, 9, X).");
  await promptOf(page).press("Space");
  await becomes(() => settled(page), ["X = 1 ;", "X = 2 ;"]);
  await promptOf(page).press(".");
  await says(lastEntry(page), /Stopped\./);
  assert.equal(await textIn(promptOf(page)), "");

  // Ctrl-C copies a selection, and otherwise stops.
  await ask(page, "read(X), repeat, fail.");
  await inputOf(page).fill("kept.");
  for (const key of ["ControlOrMeta+a", "Control+c", "Enter"]) await page.keyboard.press(key);
  await says(lastEntry(page).locator(".echo"), /kept/);
  await page.keyboard.press("Control+c");
  await says(lastEntry(page), /Stopped\./);
});

browserTest("each query is told that its program was loaded with errors", async ({ page, url }) => {
  await open(page, url, { files: { "main.pl": "n(1).\nn(2)\nn(3).\n" } });
  await ask(page, "true.");
  assert.deepEqual(await ask(page, "n(2)."), ["false."]);
  await says(lastEntry(page), /main\.pl was loaded with errors/);
  await setProgram(page, "n(2).\n");
  await ask(page, "true.");
  await ask(page, "n(2).");
  assert.equal(await lastEntry(page).locator(".entry-body .note").count(), 0);
});

browserTest("files load each other, and a click on an error goes to its place", async ({ page, url }) => {
  const files = {
    "main.pl": ":- ensure_loaded(sums).\ntop(S) :- sum('😀', S).\n",
    "sums.pl": "% Sums.\nsum('😀', S) :- S is _ + 1, true.\n",
  };
  await open(page, url, { files });
  await ask(page, "top(S).");
  await lastEntry(page).locator(".message.error").click();
  assert.equal(await editorOf(page).getAttribute("aria-label"), "Program sums.pl");
  await becomes(() => page.evaluate(() => String(getSelection())), "_ + 1");

  // The file in view is a part of the program, so the query still finds `top/1`.
  await setProgram(page, "sum(_, 3).\n");
  assert.deepEqual(await ask(page, "top(S)."), ["S = 3."]);

  await showFile(page, "main.pl");
  await setProgram(page, "good(1).\nbad(.\nalso(Lonely).\n");
  assert.deepEqual(await ask(page, "good(X)."), ["X = 1."]);
  assert.equal(await lastEntry(page).locator(".message.error").count(), 1);
  assert.equal(await lastEntry(page).locator(".message.warning").count(), 1);
  await press(lastEntry(page), "Go to line 3 of main.pl");
  await becomes(() => page.evaluate(() => String(getSelection())), "Lonely");
});

browserTest("the tracer steps by buttons and by keys", async ({ page, url }) => {
  await open(page, url);
  await setQuery(page, "grandparent(ann, W).");
  await choose(page, "Explain", "Trace");
  await press(page, "Creep");
  await settled(page);
  await page.keyboard.press("s");
  await settled(page);
  await says(
    lastEntry(page),
    /grandparent\(ann, W\) \? creep\n +Call: \(2\) parent\(ann, \w+\) \? skip\n +Exit: \(2\) parent\(ann, bea\) \? /,
  );
  await page.keyboard.press("n");
  assert.deepEqual(await settled(page), ["W = dan ;"]);

  await choose(lastEntry(page), "Explain this query", "Trace");
  await settled(page);
  await page.keyboard.press("a");
  await says(lastEntry(page), /Aborted\./);
  assert.deepEqual(await ask(page, "parent(cal, X)."), ["X = fay."]);
});

browserTest("a file's examples and unit tests run with a button", async ({ page, url }) => {
  const text = `n(1).
%?- n(X).
%@ X = 1.
:- begin_tests(n).
test(two, X == 2) :- n(X).
:- end_tests(n).
`;
  await open(page, url, { files: { "n.pl": text } });
  await ask(page, "assertz(kept).");
  await press(page, "Run tests");
  await says(page.locator(".report .summary"), /^1 passed, 1 failed$/);
  await says(page.locator("li.failed"), /n:two.*Expected.*2.*Got.*1/s);
  await press(page, "n.pl:5");
  await says(page.locator(".cm-activeLine"), /^test\(two/);
  assert.deepEqual(await ask(page, "kept."), ["true."]);
});

browserTest(
  "a file of unit tests runs against its program, and a long report shows its summary",
  async ({ page, url }) => {
    const cases = Array.from({ length: 60 }, (_, index) => `test(t${index}) :- n(1).\n`);
    const tests = `:- begin_tests(n).\n${cases.join("")}:- end_tests(n).\n`;
    await open(page, url, { files: { "n.plt": tests, "n.pl": "n(1).\n" } });
    await press(page, "Run tests");
    await says(page.locator(".report .summary"), /^60 passed$/);
    const [summary, room] = await Promise.all(
      [".summary", ".transcript"].map((it) => page.locator(it).boundingBox()),
    );
    assert.ok(summary.y > room.y);
  },
);

browserTest("unit tests named after a program are run, checked and loaded with it", async ({ page, url }) => {
  const tests = ":- begin_tests(n).\ntest(one) :- n(1).\ntest(two) :- missing.\n:- end_tests(n).\n";
  await open(page, url, { files: { "it's/n.pl": "n(1).\n", "it's/n_tests.plt": tests } });
  await press(page, "Run tests");
  await says(page.locator(".report .summary"), /^1 passed, 1 failed$/);
  assert.deepEqual(await ask(page, `exists_file("it's/n.plt").`), ["false."]);

  await press(page, "it's/n_tests.plt:3");
  await becomes(() => page.locator("#editor .cm-lintRange").allTextContents(), ["missing"]);
  assert.deepEqual(await ask(page, "run_tests(n:one)."), ["true."]);
  await says(lastEntry(page), /1 passed/);
});

browserTest(
  "a file that is loaded by a roundabout path has its links and underlines",
  async ({ page, url }) => {
    const files = { "main.pl": ":- ['./lib/../lib/part.pl'].\n", "lib/part.pl": "n(Lonely).\n" };
    await open(page, url, { files });
    await ask(page, "n(1).");
    await press(page, "Go to line 1 of lib/part.pl");
    await becomes(() => page.locator("#editor .cm-lintRange").allTextContents(), ["Lonely"]);
  },
);
