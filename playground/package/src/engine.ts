// One instance of the WebAssembly engine, and the conversation with it. `src/web/` is the other side.
//
// A request and its reply are JSON. A query pauses every few milliseconds, and whenever it needs
// input, and is then asked to go on. A directive, a test or an explanation cannot pause, since it has
// Rust callers. It calls `wait` instead, which suspends the whole native stack where JavaScript
// Promise Integration is there, and otherwise returns at once.

import { errorSaying, PrologError, type Failure } from "./error.js";
import { sourceOf } from "./load.js";
import { Surroundings } from "./surroundings.js";
import { Tools } from "./tools.js";
import type { Diagnostic, MachineOptions } from "./types.js";

/** What the engine sends. `Channel` in `src/web/bridge.rs` has the same numbers. */
const Channel = { Output: 0, Error: 1, Message: 2, Reply: 3, Panic: 4 } as const;

/** While a query waits for input, it is resumed this often to look at its deadlines. */
const POLL = 50;

type Reply = { value?: unknown } | { error: Failure } | { paused: number };

export interface Request {
  call: string;
  [argument: string]: unknown;
}

interface Exports {
  memory: WebAssembly.Memory;
  serve(length: number): unknown;
}

/** JavaScript Promise Integration. */
interface Suspension {
  Suspending: new (wait: (reason: number, time: number) => Promise<number>) => WebAssembly.ImportValue;
  promising(serve: Exports["serve"]): (length: number) => Promise<unknown>;
}

const suspension = "Suspending" in WebAssembly ? (WebAssembly as unknown as Suspension) : undefined;

export class Engine {
  readonly #world: Surroundings;
  #exports!: Exports;
  #tools!: Tools;
  #request = new Uint8Array();
  #reply = "";
  #panic?: string;
  #crash?: PrologError;
  /** Settles when every earlier request has. */
  #turn: Promise<unknown> = Promise.resolve();

  private constructor(options: MachineOptions) {
    this.#world = new Surroundings(options);
  }

  static async start(options: MachineOptions): Promise<Engine> {
    const engine = new Engine(options);
    const [main, tools] = await Promise.all([
      sourceOf(options.wasm ?? new URL("./herbrand.wasm", import.meta.url)),
      sourceOf(options.toolsWasm ?? new URL("./herbrand-tools.wasm", import.meta.url)),
    ]);
    const instance = await WebAssembly.instantiate(await main.load(), { herbrand: engine.#imports() });
    engine.#tools = new Tools(tools, instance.exports);
    const { memory, serve } = instance.exports as unknown as Exports;
    engine.#exports = { memory, serve: suspension?.promising(serve) ?? serve };
    return engine;
  }

  #imports(): WebAssembly.ModuleImports {
    const world = this.#world;
    // An address above 2 GB arrives as a negative number.
    const bytes = (address: number, length: number): Uint8Array =>
      new Uint8Array(this.#exports.memory.buffer, address >>> 0, length >>> 0);
    return {
      loadTools: () => this.#tools.loadNow(),
      now: () => world.now(),
      receive: (address: number, length: number) => bytes(address, length).set(this.#request),
      send: (channel: number, address: number, length: number) => this.#take(channel, bytes(address, length)),
      read: (reason: number, address: number, room: number) => world.read(reason, bytes(address, room)),
      wait: suspension
        ? new suspension.Suspending((reason, time) => world.wait(reason, time))
        : (reason: number, time: number) => world.waitLater(reason, time),
    };
  }

  #take(channel: number, bytes: Uint8Array): void {
    if (channel === Channel.Output) return this.#world.write("output", bytes);
    if (channel === Channel.Error) return this.#world.write("error", bytes);
    const text = new TextDecoder().decode(bytes);
    if (channel === Channel.Message) this.#world.report(JSON.parse(text) as Diagnostic);
    else if (channel === Channel.Reply) this.#reply = text;
    else this.#panic = text;
  }

  /** Sends one request, after those that were made before it. */
  request<T>(request: Request, signal?: AbortSignal): Promise<T> {
    return this.inTurn(() => this.exchange(request, signal));
  }

  /** The same for a request that needs the tools. */
  useTool<T>(request: Request, signal?: AbortSignal): Promise<T> {
    return this.inTurn(async () => {
      await this.#tools.load(signal);
      return this.exchange(request, signal);
    });
  }

  /** Lets `work` make several exchanges with no others between them. */
  inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#turn.then(work);
    this.#turn = result.catch(() => undefined);
    return result;
  }

  /** Only the work whose turn it is may call this. */
  async exchange<T>(request: Request, signal?: AbortSignal): Promise<T> {
    const world = this.#world;
    world.begin(signal);
    let reply = await this.#serve({ ...request, stop: world.mustStop });
    while ("paused" in reply) {
      await world.wait(reply.paused, POLL);
      reply = await this.#serve({ call: "resume", stop: world.mustStop });
    }
    await world.finish();
    if ("error" in reply) throw new PrologError(reply.error);
    return reply.value as T;
  }

  async #serve(request: Request): Promise<Reply> {
    if (this.#crash) throw this.#crash;
    this.#request = new TextEncoder().encode(JSON.stringify(request, wellFormed));
    try {
      await this.#exports.serve(this.#request.length);
    } catch (trap) {
      this.#crash = errorSaying("crash", `the engine has stopped: ${this.#panic ?? String(trap)}`);
      throw this.#crash;
    }
    const reply = this.#reply;
    [this.#request, this.#reply] = [new Uint8Array(), ""];
    return JSON.parse(reply) as Reply;
  }
}

/** Half of a surrogate pair becomes U+FFFD, as it would in a file. JSON would drop an infinity. */
function wellFormed(_key: string, value: unknown): unknown {
  if (typeof value === "string") return value.replace(/\p{Surrogate}/gu, "\ufffd");
  return typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
}
