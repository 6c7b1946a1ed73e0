// Terms as values, both ways.

import assert from "node:assert/strict";
import { test } from "node:test";
import { Compound, Float, PrologString, Rational, Variable, kindOf, start } from "./machines.js";

const { machine, texts } = await start();
const echo = async (In) => (await machine.query("Out = In", { parameters: { In } }).first()).bindings.Out;

test("a term comes back as it was given", async () => {
  const terms = [
    ["", "ann", "Ann", "it's\n\0😀", "), halt("],
    [0, -7, 2 ** 53 - 1, 2n ** 53n, -(10n ** 40n), 1.5, 1e300, 5e-324, Infinity, -Infinity, NaN],
    [[], [[]], new PrologString('"é"'), new Rational(-1n, 3n), new Compound("f", [1, ["a"]])],
    new Compound(".", [1, new Compound(".", [2, "tail"])]),
  ];
  assert.deepEqual(await echo(terms), terms);
});

test("a parameter is a term, and never text", async () => {
  const parameters = {
    A: "), halt(",
    B: new Float(2),
    C: true,
    D: 3n,
    E: new Rational(4n, 2n),
    F: "a \ud800",
  };
  assert.deepEqual(await texts("_ = [A, B, C, D, E, F]", { parameters }), [
    "A = '), halt(', B = 2.0, C = true, D = 3, E = 2, F = 'a \ufffd'.",
  ]);
  assert.ok(Object.is(await echo(new Float(-0)), -0));
});

test("variables are shared by name", async () => {
  const parameters = { A: [new Variable("T")], B: new Variable("T") };
  assert.deepEqual(await texts("A = [1], C = B", { parameters }), ["A = [1], C = B, B = 1."]);
  const { bindings, residuals } = await machine.query("dif(X, a), Y = [X]").first();
  assert.deepEqual(bindings.Y, [new Variable("X")]);
  assert.deepEqual(residuals, [new Compound("dif", [new Variable("X"), "a"])]);
});

test("what is no term is refused", async () => {
  const cyclic = [];
  cyclic.push(cyclic);
  for (const X of [null, undefined, {}, [() => 1], cyclic]) {
    assert.throws(() => machine.query("X = _", { parameters: { X } }), TypeError);
  }
  assert.equal(await kindOf(echo(new Rational(1n, 0n))), "usage");
  const { bindings, text } = await machine.query("X = f(X), Y = 1").first();
  assert.throws(() => bindings.X, { kind: "conversion" });
  assert.deepEqual([bindings.Y, text], [1, "X = f(X), Y = 1."]);
});

test("terms may be long, deep or shared", async () => {
  const SIZE = 100_000;
  assert.equal((await echo(Array.from({ length: SIZE }, (_, index) => index))).at(-1), SIZE - 1);
  for (const wrap of [(it) => new Compound("s", [it]), (it) => new Compound(".", [[1], it])]) {
    let [term, depth] = ["zero", 0];
    for (let level = 0; level < SIZE; level++) term = wrap(term);
    for (term = await echo(term); term !== "zero"; term = term.args.at(-1)) depth++;
    assert.equal(depth, SIZE);
  }
  let shared = "leaf";
  for (let level = 0; level < 200; level++) shared = new Compound("f", [shared, shared]);
  const { ball } = await machine
    .query("throw(_X)", { parameters: { _X: shared } })
    .first()
    .catch((error) => error);
  assert.equal(ball.args[0], ball.args[1]);
});

test("with textOnly there are no values", async () => {
  const { bindings, parts } = await machine.query("X = 1, Y = 2", { textOnly: true }).first();
  assert.deepEqual([bindings, parts], [{}, ["X = 1", "Y = 2"]]);
});
