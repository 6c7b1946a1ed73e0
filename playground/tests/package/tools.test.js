// The explanations, the checker, the test runner and the workbench, and the file that they load from.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { failure, kindOf, start } from "./machines.js";

const PROGRAM = "parent(ann, bea).\nabove(X, Z) :- above(X, Y), parent(Y, Z).";
const dist = new URL("../../package/dist/", import.meta.url);

test("a goal is explained in each view and format", async () => {
  const { machine } = await start(PROGRAM);
  const tree = await machine.explain("tree", "parent(ann, W)", {
    formats: ["json", "svg", "html", "latex", "dot"],
  });
  assert.deepEqual(tree.answers, ["W = bea"]);
  assert.match(tree.text, /main.pl:1 \{W\/bea\}/);
  assert.equal(JSON.parse(tree.json).query, "parent(ann, W)");
  assert.ok(tree.svg.includes("<svg") && tree.html.startsWith("<!DOCTYPE html>"));
  assert.ok(tree.latex.includes("tikzpicture") && tree.dot.includes("digraph"));
  assert.match((await machine.explain("proof", "parent(ann, bea)")).text, /main.pl:1/);
  assert.match((await machine.explain("failure", "parent(ann, bee)")).text, /bea/);
  assert.match((await machine.explain("loop", "above(ann, W)")).text, /main.pl:2/);
  assert.match((await machine.explain("tree", "between(1, inf, _)", { maxNodes: 5 })).text, /`maxNodes`/);
  assert.match((await machine.explain("tree", "X is foo")).error.message, /foo/);
});

test("check follows the files that load each other, and runs nothing", async () => {
  const { machine, seen } = await start();
  await machine.writeFile("lib.pl", "greet :- write(hello).");
  await machine.writeFile("app.pl", ":- ensure_loaded(lib).\n:- greet.\nmain :- gret.");
  const { diagnostics, predicates } = await machine.check(["app.pl"]);
  assert.deepEqual(
    diagnostics.map(({ span }) => [span.file, span.line]),
    [["app.pl", 3]],
  );
  assert.deepEqual(
    predicates.map(({ name, span }) => `${span.file}:${name}`),
    ["lib.pl:greet", "app.pl:main"],
  );
  assert.deepEqual(seen, []);
});

test("tests run on a fresh program, and go on after one that is stopped", async () => {
  const { machine } = await start("extra.");
  const text = "p(1).\n%?- p(X).\n%@ X = 2.\n%?- extra.\n%@ true.";
  await machine.writeFile("p.pl", text);
  const units = "test(loops) :- repeat, fail.\ntest(halts) :- halt.\ntest(one, X == 1) :- p(X).";
  await machine.writeFile("p.plt", `:- begin_tests(p).\n${units}\n:- end_tests(p).`);
  const { results } = await machine.test("p.pl", { inferenceLimit: 1_000_000 });
  assert.deepEqual(
    results.map(({ name, line, verdict }) => [name, line, verdict]),
    [
      ["p:loops", 2, "time_limit"],
      ["p:halts", 3, "error"],
      ["p:one", 4, "passed"],
      ["?- p(X).", 2, "failed"],
      ["?- extra.", 4, "error"],
    ],
  );
  assert.deepEqual([results[3].expected, results[3].actual], ["X = 2.", "X = 1."]);
  assert.deepEqual((await machine.examples(text))[0], { line: 2, query: "p(X).", expected: ["X = 2."] });
});

test("the manual counts a non-terminal's hidden arguments", async () => {
  const topics = await (await start()).machine.help();
  const arities = (name) =>
    topics.flatMap((it) => it.predicates).flatMap((it) => (it.name === name ? [it.arity] : []));
  assert.deepEqual([arities("atom_length"), arities("blanks")], [[2], [2]]);
});

test("the workbench solves, steps, marks and calculates", async () => {
  const { workbench } = (await start()).machine;
  assert.match(
    (await workbench.unify("f(x, a) = f(y, y)", { variables: ["x", "y"] })).text,
    /\{x\/a, y\/a\}/,
  );
  assert.equal((await workbench.unify("X = f(X)")).holds, false);
  assert.deepEqual(await workbench.derive("f(X, b) = f(a, Y)", { choose: [1] }), {
    start: "{f(X,b) = f(a,Y)}",
    steps: [{ rule: "Decompose", chosen: "f(X,b) = f(a,Y)", equations: "{X = a, b = Y}" }],
    equations: [
      { text: "X = a", canBeChosen: false },
      { text: "b = Y", canBeChosen: true },
    ],
    isFinished: false,
  });
  assert.equal((await workbench.mark("X = Y", "{X/Y}")).holds, true);
  assert.equal((await workbench.mark("X = Y", "{X/a, Y/a}")).holds, false);
  assert.match((await workbench.subst("apply", ["{X/f(Y), Y/a}", "p(X, Y)"])).text, /p\(f\(Y\),a\)/);
  assert.deepEqual(await workbench.exercises(3, 42), await workbench.exercises(3, 42));
  assert.equal(await kindOf(workbench.unify("f(X = ")), "syntax");
  assert.equal(await kindOf(workbench.subst("apply", ["{}"])), "usage");
  assert.equal(await kindOf(workbench.unify("a = a", { algorithm: "robinson", rules: "short" })), "usage");
});

test("a goal that needs the tools loads them", async () => {
  const { texts } = await start();
  assert.deepEqual(await texts('re_replace("a+"/g, b, "caat", X)'), ['X = "cbt".']);
});

test("the larger solvers come with the tools", async () => {
  const { texts } = await start(":- use_module(library(clpq)).\n:- use_module(library(clpb)).");
  assert.deepEqual(await texts("{2 * X = 3}, taut(_Y + ~_Y, T)"), ["X = 3r2, T = 1."]);
});

test("ordinary programs and their errors need no tools", async () => {
  const { machine, texts } = await start("", { toolsWasm: new URL("missing.wasm", dist) });
  const folder = new URL("../../../programs/", import.meta.url);
  for (const name of readdirSync(folder).filter((it) => it.endsWith(".pl"))) {
    const text = readFileSync(new URL(name, folder), "utf8");
    if (/library\((chr|clp[bqrz]|reif|simplex)\)|call_delays/.test(text)) continue;
    await machine.reset();
    await machine.consult(name, text);
    for (const [, goal] of text.matchAll(/^%\?- (?!.*(?:tree|proof|why_not|explain\w*)\()(.*\.)$/gm)) {
      await machine
        .query(goal)
        .first()
        .catch((error) => assert.equal(error.kind, "exception", `${name}: ${goal}`));
    }
  }
  assert.equal(await kindOf(machine.consult("bad.pl", "p(X) :- q(.\np(Y) :- lenght(Y).")), "load");
  assert.match((await failure(texts("p(1)"))).message, /lenght/);
  assert.equal(await kindOf(machine.explain("tree", "true")), "io");
  assert.deepEqual(await texts("X = 1"), ["X = 1."]);
});

test("the first download stays under 1.5 MB", () => {
  const files = readdirSync(dist).filter((name) => name.endsWith(".js") || name === "herbrand.wasm");
  const size = files.reduce(
    (sum, name) => sum + gzipSync(readFileSync(new URL(name, dist)), { level: 9 }).length,
    0,
  );
  assert.ok(size <= 1_500_000, `${size} bytes`);
});
