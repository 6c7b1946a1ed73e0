// The page's end of a worker. The worker starts at the first call, and again at the first after its loss.

import type { InputRequest } from "herbrand";
import type { Batch } from "./backlog.js";
import type { Calls } from "./calls.js";
import { EngineError, type CallName, type FromWorker, type Result, type ToWorker } from "./protocol.js";

export interface Listeners {
  onOutput(batch: Batch): void;
  onInput(kind: InputRequest["kind"]): Promise<string | null>;
}

const DEAF: Listeners = { onOutput: () => undefined, onInput: () => Promise.resolve(null) };
/** In milliseconds. */
const TICK = 100;

/** A file of the site. The page's own query names the build, so that no cache mixes two builds. */
function siteFile(name: string): URL {
  return new URL(name + new URL(import.meta.url).search, import.meta.url);
}

let compiled: Promise<WebAssembly.Module> | undefined;

/** All workers share one download and one compilation. */
function engineCode(): Promise<WebAssembly.Module> {
  compiled ??= fetch(siteFile("herbrand.wasm")).then(async (response) => {
    if (!response.ok) throw new Error(`status ${response.status}`);
    return WebAssembly.compile(await response.arrayBuffer());
  });
  compiled.catch(() => (compiled = undefined));
  return compiled;
}

interface Link {
  worker: Worker;
  /** Settles when the worker has been sent the engine, or could not be. */
  started: Promise<void>;
  hasEngine: boolean;
}

export class EngineClient {
  readonly #listeners: Listeners;
  readonly #pending = new Map<number, { resolve(value: unknown): void; reject(error: EngineError): void }>();
  #callsMade = 0;
  #link?: Link;

  constructor(listeners = DEAF) {
    this.#listeners = listeners;
  }

  /** @throws EngineError */
  call<Name extends CallName>(name: Name, ...args: Parameters<Calls[Name]>): Promise<Result<Name>> {
    return new Promise((resolve, reject) => {
      const id = this.#callsMade++;
      this.#link ??= this.#start();
      this.#pending.set(id, { resolve, reject });
      this.#send({ type: "call", id, name, args });
    });
  }

  /** Asks the calls so far to end, and ends the worker if they have not after `patience` milliseconds. */
  stop(patience: number): void {
    // While the engine is still on its way there is nothing to lose, and no reason to wait.
    if (this.#link?.hasEngine === false) return this.#lose(EngineError.saying("unavailable", "stopped"));
    this.#send({ type: "stop" });
    this.abandonAfter(patience);
  }

  /** Ends the worker unless the calls so far are answered in time. Time that the page loses is not counted. */
  abandonAfter(patience: number): void {
    const newest = this.#callsMade - 1;
    const timer = setInterval(() => {
      const isWaiting = this.#pending.has(newest);
      if (isWaiting && (patience -= TICK) > 0) return;
      clearInterval(timer);
      if (isWaiting) this.#lose(EngineError.saying("abandoned", "the engine did not answer in time"));
    }, TICK);
  }

  #start(): Link {
    const worker = new Worker(siteFile("worker.js"), { type: "module" });
    const fail = (reason: string): void => {
      if (this.#link?.worker !== worker) return;
      this.#lose(EngineError.saying("unavailable", `the engine could not be started: ${reason}`));
    };
    worker.onerror = (event) => fail(event.message || "its script did not load");
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) =>
      this.#link?.worker === worker && this.#take(data);
    const toolsWasm = siteFile("herbrand-tools.wasm").href;
    const started = engineCode().then(
      (wasm) => worker.postMessage({ type: "start", wasm, toolsWasm } satisfies ToWorker),
      (error: Error) => fail(error.message),
    );
    const link = { worker, started, hasEngine: false };
    void started.then(() => (link.hasEngine = true));
    return link;
  }

  #send(message: ToWorker): void {
    const link = this.#link;
    void link?.started.then(() => link.worker.postMessage(message));
  }

  #take(message: FromWorker): void {
    if (message.type === "output") return this.#listeners.onOutput(message.batch);
    if (message.type === "ask") {
      void this.#listeners.onInput(message.kind).then((reply) => this.#send({ type: "input", reply }));
      return;
    }
    const call = this.#pending.get(message.id);
    if (message.type === "value") call?.resolve(message.value);
    else if (message.kind === "crash") this.#lose(new EngineError(message.kind, message.diagnostic));
    else call?.reject(new EngineError(message.kind, message.diagnostic));
    this.#pending.delete(message.id);
  }

  #lose(error: EngineError): void {
    this.#link?.worker.terminate();
    this.#link = undefined;
    for (const call of this.#pending.values()) call.reject(error);
    this.#pending.clear();
  }
}
