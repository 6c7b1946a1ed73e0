// The worker that holds a machine. It serves the page's calls one at a time.

import { Machine, PrologError } from "herbrand";
import { clip } from "./backlog.js";
import { Calls } from "./calls.js";
import { Outbox } from "./outbox.js";
import { EngineError, type FromWorker, type ToWorker } from "./protocol.js";

const send = (message: FromWorker): void => postMessage(message);
const outbox = new Outbox((batch) => send({ type: "output", batch }));
let calls: Promise<Calls>;
let turn = Promise.resolve();
let stopper = new AbortController();
let giveInput: ((reply: string | null) => void) | undefined;

async function start(wasm: WebAssembly.Module, toolsWasm: string): Promise<Calls> {
  const machine = await Machine.create({
    wasm,
    toolsWasm,
    onOutput: (text, kind) => outbox.add({ kind, text }),
    onMessage: (diagnostic) => outbox.add({ kind: "message", text: clip(diagnostic.text), diagnostic }),
    onInput: ({ kind }) => {
      outbox.flush();
      send({ type: "ask", kind });
      return new Promise((give) => (giveInput = give));
    },
  });
  return new Calls(machine, () => stopper.signal);
}

async function serve({ id, name, args }: ToWorker & { type: "call" }): Promise<void> {
  let reply: FromWorker;
  try {
    const target = await calls;
    reply = { type: "value", id, value: await Reflect.apply(target[name], target, args) };
  } catch (error) {
    const isForeseen = error instanceof PrologError || error instanceof EngineError;
    const { kind, diagnostic } = isForeseen ? error : EngineError.saying("crash", String(error));
    reply = { type: "failure", id, kind, diagnostic };
  }
  outbox.flush();
  send(reply);
}

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  if (data.type === "start") calls = start(data.wasm, data.toolsWasm);
  else if (data.type === "call") turn = turn.then(() => serve(data));
  else if (data.type === "input") giveInput?.(data.reply);
  else {
    // A stop ends the calls that were sent before it, and none of those after.
    stopper.abort();
    turn = turn.then(() => void (stopper = new AbortController()));
  }
});
