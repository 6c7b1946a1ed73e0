// Programs that never end, never stop writing, or take the engine down.

import assert from "node:assert/strict";
import { browserTest } from "./support/browser.js";
import {
  ask,
  editorOf,
  lastEntry,
  open,
  press,
  says,
  setProgram,
  settled,
  submit,
  textIn,
} from "./support/playground.js";

const SPIN = "before.\n:- assertz(asserted), writeln(spinning), repeat, fail.\nafter.\n";
const bodyOf = (page) => lastEntry(page).locator(".entry-body");

/** A copy of the site whose worker runs some code first. */
const withWorkerPrelude = (hostCopy, prelude) => hostCopy({ "worker.js": (text) => `${prelude}\n${text}` });

browserTest("Stop ends a loop and keeps the database", async ({ page, url }) => {
  await open(page, url);
  await submit(page, "assertz(kept), writeln(looping), catch((repeat, fail), _, true).");
  await says(bodyOf(page), /looping/);
  await press(page, "Stop");
  await says(bodyOf(page), /Stopped\.$/);
  await submit(page, "writeln(sleeping), sleep(1000).");
  await says(bodyOf(page), /sleeping/);
  assert.deepEqual(await ask(page, "kept."), ["true."]);
});

browserTest(
  "Stop in a directive keeps what was loaded, and the next query does not run it again",
  async ({ page, url }) => {
    await open(page, url, { files: { "spin.pl": SPIN } });
    await submit(page, "before.");
    await says(bodyOf(page), /spinning/);
    await press(page, "Stop");
    await says(bodyOf(page), /Stopped\.$/);
    assert.deepEqual(await ask(page, "before, asserted."), ["true."]);
    await says(bodyOf(page), /^Only a part of spin\.pl is loaded/);
  },
);

browserTest("an answer after one long write leaves the end of that in view", async ({ page, url }) => {
  await open(page, url, { files: { "main.pl": "" } });
  await submit(page, "numlist(1, 40000, _L), write(_L), flush_output, sleep(1).");
  await says(bodyOf(page), /40000\]\s*true\.$/);
});

browserTest("under endless output the page takes typing, and keeps only the end", async ({ page, url }) => {
  await open(page, url, { files: { "main.pl": "" } });
  for (const format of ["~d~n", "~d ", "\\e[31m~d\\e[0m"]) {
    await submit(page, `between(1, inf, N), format("${format}", [N]), fail.`);
    await lastEntry(page).getByText("Earlier output was dropped.").waitFor();
    await setProgram(page, `% ${format}`);
    assert.equal(await textIn(editorOf(page)), `% ${format}`);
    await press(page, "Stop");
    await says(bodyOf(page), /\d\s*Stopped\.$/);
    assert.ok((await bodyOf(page).textContent()).length < 160_000);
  }
  assert.ok((await page.locator(".transcript *").count()) < 10_000);
});

browserTest(
  "All gives endless answers a thousand at a time, and a huge answer is cut short",
  async ({ page, url }) => {
    await open(page, url);
    await ask(page, "between(1, inf, N).");
    await press(page, "All");
    assert.equal((await settled(page)).at(-1), "N = 1001 ;");
    await says(bodyOf(page), /1,001 answers so far/);
    await press(page, "Stop");

    await ask(page, "member(X, [1, 2, 3]), (X == 3 -> repeat, fail ; true).");
    await press(page, "All");
    await says(bodyOf(page), /X = 2/);
    await press(page, "Stop");
    await says(bodyOf(page), /Stopped\.$/);

    const [answer] = await ask(page, 'format(atom(A), "~*c", [1000000, 0\'a]).');
    assert.match(answer, /^A = a+… \([\d,]+ more characters\)\.$/);
  },
);

browserTest("a stack overflow is an error like any other", async ({ page, url }) => {
  await open(page, url, { files: { "deep.pl": "deep(N) :- M is N + 1, deep(M), atom(a).\n" } });
  await ask(page, "assertz(kept), deep(0).");
  await says(lastEntry(page).locator(".message.error"), /stack|memory/i);
  assert.deepEqual(await ask(page, "kept."), ["true."]);
});

browserTest(
  "without JSPI a query still reads and stops, and a runaway directive is ended by force",
  async ({ page, hostCopy }) => {
    const { url } = await withWorkerPrelude(hostCopy, "delete WebAssembly.Suspending;");
    await open(page, url, { files: { "spin.pl": "n(1).\n" } });
    await ask(page, "read(X), assertz(got(X)), writeln(looping), repeat, fail.");
    await page.getByLabel("Input for the program").fill("hello.");
    await press(page, "Send");
    await says(bodyOf(page), /looping/);
    await press(page, "Stop");
    assert.deepEqual(await ask(page, "got(X)."), ["X = hello."]);

    await setProgram(page, SPIN);
    await submit(page, "before.");
    await says(bodyOf(page), /spinning/);
    await press(page, "Stop");
    await says(bodyOf(page), /Stopped by force.*asserted clauses were lost/);
    assert.deepEqual(await ask(page, "X = 1."), ["X = 1."]);
    await says(bodyOf(page), /^The program is not loaded/);
    await setProgram(page, "mended.\n");
    assert.deepEqual(await ask(page, "mended."), ["true."]);
  },
);

browserTest(
  "an engine that crashes is replaced, and the program loaded again",
  async ({ page, hostCopy }) => {
    // The engine traps at any request longer than the test's program.
    const trap = `{
    const { promising } = WebAssembly;
    WebAssembly.promising = (serve) => (length) =>
      length > 2000 ? Promise.reject(new WebAssembly.RuntimeError("unreachable")) : promising(serve)(length);
  }`;
    const { url } = await withWorkerPrelude(hostCopy, trap);
    await open(page, url, { files: { "n.pl": "n(1).\n" } });
    await ask(page, `X = ${"a".repeat(2000)}.`);
    await says(bodyOf(page), /the engine has stopped.*asserted clauses were lost/s);
    assert.deepEqual(await ask(page, "n(X)."), ["X = 1."]);
  },
);

browserTest(
  "a query stops while the engine is on its way, and a failed fetch is reported and tried again",
  async ({ page, context, url, tolerate }) => {
    tolerate(/Failed to load resource/);
    const held = new Promise((hold) => context.route(/herbrand\.wasm/, hold));
    await open(page, url);
    await submit(page, "parent(cal, X).");
    await press(page, "Stop");
    await says(bodyOf(page), /^Stopped\.$/);
    await submit(page, "parent(cal, X).");
    await (await held).fulfill({ status: 503 });
    await says(bodyOf(page), /could not be started: status 503/);
    await context.unrouteAll();
    assert.deepEqual(await ask(page, "parent(cal, X)."), ["X = fay."]);
  },
);
