// Machines from the built package, and a way to see why a call has failed.

import assert from "node:assert/strict";
import { Machine, PrologError } from "../../package/dist/index.js";

export * from "../../package/dist/index.js";

/** A machine that has consulted `program`. What it writes and reports is added to `seen`. */
export async function start(program = "", options = {}) {
  const seen = [];
  const machine = await Machine.create({
    onOutput: (text, stream) => seen.push([stream, text]),
    onMessage: ({ message }) => seen.push(["message", message]),
    ...options,
  });
  await machine.consult("main.pl", program);
  const texts = async (goal, more) => (await machine.query(goal, more).all()).map(({ text }) => text);
  const written = (stream) => seen.flatMap(([own, text]) => (own === stream ? [text] : [])).join("");
  return { machine, seen, texts, written };
}

export async function failure(call) {
  const error = await call.then(
    () => assert.fail("the call succeeded"),
    (thrown) => thrown,
  );
  assert.ok(error instanceof PrologError, error);
  return error;
}

export const kindOf = async (call) => (await failure(call)).kind;
