// Output, input, the tracer, limits and stopping.

import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate } from "node:timers/promises";
import { failure, kindOf, start } from "./machines.js";

const LOOP = "loop :- loop.";

test("output and messages come in order, with each character whole", async () => {
  const { texts, seen } = await start();
  await texts("write(é), write(user_error, b), print_message(warning, format(c, [])), write(d)");
  assert.deepEqual(seen, [
    ["output", "é"],
    ["error", "b"],
    ["message", "c"],
    ["output", "d"],
  ]);
});

test("output appears while a query runs, and an abort keeps the database", async () => {
  const stopper = new AbortController();
  const { texts } = await start(LOOP, { onOutput: () => setImmediate().then(() => stopper.abort()) });
  const goal = "assertz(kept), write(go), setup_call_cleanup(true, catch(loop, _, true), assertz(cleaned))";
  assert.equal(await kindOf(texts(goal, { signal: stopper.signal })), "cancelled");
  assert.deepEqual(await texts("kept, cleaned"), ["true."]);
  assert.equal(await kindOf(texts("assertz(late)", { signal: stopper.signal })), "cancelled");
  assert.deepEqual(await texts("current_predicate(late/0)"), []);
});

test("an abort ends a sleep, a wait for input, and answers without end", async () => {
  const requests = [];
  const { texts } = await start("", { onInput: (request) => new Promise(() => requests.push(request)) });
  for (const goal of ["sleep(10000), assertz(late)", "read(_)", "repeat", "trace, true = true"]) {
    assert.equal(await kindOf(texts(goal, { signal: AbortSignal.timeout(50) })), "cancelled");
  }
  assert.ok(requests.every(({ signal }) => signal.aborted));
  assert.deepEqual(await texts("\\+ tracing, \\+ current_predicate(late/0)"), ["true."]);
});

test("a read asks for lines until it has a term", async () => {
  const lines = ["foo(", "bar).", "a line", null];
  const { texts } = await start("", { onInput: async () => lines.shift() });
  assert.deepEqual(await texts("read(X)"), ["X = foo(bar)."]);
  assert.deepEqual(await texts("read_line_to_string(user_input, S), read(E)"), [
    'S = "a line", E = end_of_file.',
  ]);
  assert.deepEqual(await (await start()).texts("read(X)"), ["X = end_of_file."]);
});

test("what a query leaves of a line is not given to the next", async () => {
  const lines = ["no", "yes"];
  const { texts } = await start("", { onInput: () => lines.shift() });
  assert.deepEqual([await texts("get_char(C)"), await texts("get_char(C)")], [["C = n."], ["C = y."]]);
});

test("a directive takes a reply that comes at once", async () => {
  const { texts } = await start(":- read(X), assertz(got(X)).", { onInput: () => "tea." });
  assert.deepEqual(await texts("got(X)"), ["X = tea."]);
});

test("the tracer asks at each port", async () => {
  const [keys, kinds] = [["c", "s", "c", "c"], new Set()];
  const onInput = async ({ kind }) => kinds.add(kind) && keys.shift();
  const { texts, written } = await start("p :- q.\nq :- r.\nr.", { onInput });
  assert.deepEqual(await texts("p", { trace: true }), ["true."]);
  assert.deepEqual(written("error").trim().split(/\n +/), [
    "Call: (1) p ? creep",
    "Call: (2) q ? skip",
    "Exit: (2) q ? creep",
    "Exit: (1) p ? creep",
  ]);
  assert.deepEqual([await texts("\\+ tracing"), [...kinds]], [["true."], ["trace"]]);
});

test("what a callback throws ends the call, and not the machine", async () => {
  const refuse = () => {
    throw new RangeError("mine");
  };
  const { texts } = await start(LOOP, { onOutput: refuse, onInput: async () => refuse() });
  await assert.rejects(texts("write(a), loop"), RangeError);
  await assert.rejects(texts("read(_)"), RangeError);
  assert.deepEqual(await texts("X = 1"), ["X = 1."]);
});

test("no program outlasts a limit", async () => {
  const options = { inferenceLimit: 100_000, memoryLimit: 4 << 20, onInput: () => new Promise(() => {}) };
  const { machine, texts } = await start(`${LOOP}\ngrow(X) :- grow([X|X]), fail.`, options);
  const free = { inferenceLimit: Infinity };
  assert.equal(await kindOf(texts("catch(loop, _, true)")), "inference_limit");
  assert.equal(await kindOf(texts("catch(grow(a), _, true)", free)), "memory_limit");
  for (const goal of ["catch(loop, _, true)", "sleep(10000)", "read(_)"]) {
    assert.equal(await kindOf(texts(goal, { ...free, timeLimit: 30 })), "time_limit");
  }
  assert.equal(
    await kindOf(machine.consult("more.pl", ":- loop.", { ...free, timeLimit: 30 })),
    "time_limit",
  );
  assert.deepEqual(await texts("X = 1"), ["X = 1."]);
});

test("a query keeps its own allowance while others run", async () => {
  const { machine, texts } = await start();
  const outer = async () => {
    for await (const answer of machine.query("repeat, numlist(1, 10, _)", { inferenceLimit: 500 })) {
      await texts(`forall(between(1, 1000, _), ${answer.parts})`);
    }
  };
  assert.equal(await kindOf(outer()), "inference_limit");
});

test("without a limit of the caller's, a runaway is an error that says where", async () => {
  const { texts } = await start("deep(X) :- deep(s(X)), fail.\nsquare(X) :- Y is X * X, square(Y).");
  assert.equal((await failure(texts("deep(0)"))).diagnostic.span.line, 1);
  assert.equal((await failure(texts("square(2)"))).diagnostic.span.line, 2);
});
