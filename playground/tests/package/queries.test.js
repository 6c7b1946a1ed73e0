// Consulting, asking, and the errors of both.

import assert from "node:assert/strict";
import { test } from "node:test";
import { Compound, failure, kindOf, start } from "./machines.js";

const FAMILY = "parent(ann, bea). parent(ann, cal). parent(bea, dan).";

test("answers come one at a time, and the last says that it is", async () => {
  const { machine } = await start(FAMILY);
  const answers = [];
  for await (const { bindings, text, mayHaveMore } of machine.query("parent(ann, Child)")) {
    answers.push([bindings.Child, text, mayHaveMore]);
  }
  assert.deepEqual(answers, [
    ["bea", "Child = bea.", true],
    ["cal", "Child = cal.", false],
  ]);
  assert.equal(await machine.query("parent(dan, _)").first(), undefined);
});

test("leaving a loop runs the query's cleanups", async () => {
  const { machine, written } = await start();
  for await (const { bindings } of machine.query(
    "setup_call_cleanup(true, between(1, inf, X), write(done))",
  )) {
    if (bindings.X === 3) break;
  }
  assert.equal(written("output"), "done");
});

test("a query may run between two answers of another", async () => {
  const { machine } = await start(FAMILY);
  const pairs = [];
  for await (const { bindings } of machine.query("parent(ann, Child)")) {
    const below = await machine.query("parent(Child, Next)", { parameters: bindings }).all();
    pairs.push([bindings.Child, below.map((it) => it.bindings.Next)]);
    assert.equal(await kindOf(machine.query("throw(oops)").first()), "exception");
  }
  assert.deepEqual(pairs, [
    ["bea", ["dan"]],
    ["cal", []],
  ]);
});

test("calls that are made together are served in turn", async () => {
  const { texts } = await start();
  const all = await Promise.all(
    [1, 2, 3].map((N) => texts("between(1, N, _), X = N", { parameters: { N } })),
  );
  assert.deepEqual(
    all.map((it) => it.length),
    [1, 2, 3],
  );
});

test("a query that another call has ended says so", async () => {
  const { machine } = await start();
  const [older, newer] = [machine.query("member(X, [a, b, c])"), machine.query("member(X, [1, 2])")];
  await older.next();
  await newer.next();
  assert.equal((await older.next()).value.bindings.X, "b");
  assert.equal(await kindOf(newer.next()), "cancelled");
  await machine.consult("more.pl", "p.");
  assert.equal(await kindOf(older.next()), "cancelled");
  assert.ok((await older.next()).done);
});

test("a load gives its warnings, and loads what it can", async () => {
  const { machine, texts } = await start();
  const [warning] = await machine.consult("a.pl", "% 😀\nlikes('😀', Who).");
  assert.deepEqual(warning.span, { file: "a.pl", line: 2, column: 12, endLine: 2, endColumn: 15 });
  const error = await failure(machine.consult("b.pl", "p(1).\np(2 3).\np(X)."));
  assert.equal(error.kind, "load");
  assert.deepEqual(
    error.diagnostics.map((it) => [it.severity, it.span.line]),
    [
      ["error", 2],
      ["warning", 3],
    ],
  );
  assert.equal((await texts("p(_)")).length, 2);
  await machine.consult("b.pl", "p(4).");
  assert.deepEqual(await texts("p(X)"), ["X = 4."]);
});

test("a script's main goal is not passed over in silence", async () => {
  const { machine } = await start();
  const [warning] = await machine.consult("script.pl", ":- initialization(main, main).\nmain.");
  assert.match(warning.message, /only in a script/);
  assert.deepEqual(await machine.consult("other.pl", "p."), []);
});

test("files load each other, and outlast a reset", async () => {
  const { machine, texts } = await start();
  await machine.writeFile("lib/sums.pl", ":- module(sums, [double/2]).\ndouble(X, Y) :- Y is 2 * X.");
  await machine.consult("main.pl", ":- use_module(lib/sums).");
  await texts("double(2, X), open(result, write, S), write(S, X), close(S), working_directory(_, lib)");
  await machine.reset({ occursCheck: true });
  assert.deepEqual(await texts("X = f(X)"), []);
  assert.equal(await kindOf(texts("double(1, _)")), "exception");
  assert.equal(await machine.readFile("result"), "4");
  await machine.removeFile("result");
  assert.equal(await kindOf(machine.readFile("result")), "io");
  assert.equal(await kindOf(machine.consultFile("missing.pl")), "io");
});

test("a text keeps its characters, whatever encoding it names", async () => {
  for (const name of ["iso_latin_1", "cp1251", "utf8"]) {
    const text = `:- encoding(${name}).\r\np('éя').`;
    const { machine, texts, seen } = await start(text);
    assert.deepEqual([await texts("p(X)"), seen, await machine.readFile("main.pl")], [["X = éя."], [], text]);
  }
});

test("each way to fail has its kind, and the machine goes on", async () => {
  const { machine, texts } = await start("p :- atom_length(_, _).");
  assert.equal(await kindOf(texts("p(")), "syntax");
  assert.deepEqual((await failure(texts("throw(my(1))"))).ball, new Compound("my", [1]));
  assert.equal((await failure(texts("p"))).diagnostic.span.file, "main.pl");
  assert.equal((await failure(texts("halt(3)"))).status, 3);
  assert.equal(await kindOf(texts("shell(ls)")), "exception");
  assert.equal((await machine.query("X = 1").first()).text, "X = 1.");
});

test("an option that a call does not take is an error", async () => {
  const { machine, texts } = await start();
  for (const [call, words] of [
    [() => texts("true", { timeout: 1 }), "no option `timeout`"],
    [() => texts("true", { timeLimit: -1 }), "`timeLimit` must be"],
    [() => texts("true", { timeLimit: NaN }), "`timeLimit` must be"],
    [() => texts("true", { parameters: { X: 1 } }), "no variable `X`"],
    [() => machine.reset({ dialect: "swi" }), "one of default, iso"],
    [() => start("", { memoryLimit: 2 ** 40 }), "512 MB"],
    [() => machine.explain("forest", "true"), "one of tree, proof"],
  ]) {
    const { kind, message } = await failure(call());
    assert.ok(kind === "usage" && message.includes(words), message);
  }
});
