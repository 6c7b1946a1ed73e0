// What a running program has around it: a clock, output, input, and someone who may stop it.

import type { Diagnostic, MachineOptions } from "./types.js";

/** Why the engine waits. `Reason` in `src/web/bridge.rs` has the same numbers. */
const Reason = { Breath: 0, Line: 1, Trace: 2, Sleep: 3 } as const;
/** How a wait has ended. */
const Waited = { Done: 0, Stop: 1, Impossible: 2 } as const;
const NOTHING_YET = -1;
/** `setTimeout` takes a longer time as none at all. */
const LONGEST_TIMEOUT = 2 ** 31 - 1;

type Stream = "output" | "error";

export class Surroundings {
  readonly #options: MachineOptions;
  readonly #decoders = {
    output: new TextDecoder("utf-8", { ignoreBOM: true }),
    error: new TextDecoder("utf-8", { ignoreBOM: true }),
  };
  /** Without `onOutput`, what has been written since the last end of a line. */
  readonly #unprinted = { output: "", error: "" };
  /** The replies that have not been read, by the reason for asking. An empty one ends the input. */
  readonly #unread = new Map<number, Uint8Array>();
  /** The milliseconds that the program has slept by its own clock, and has yet to wait in fact. */
  #sleepOwed = 0;
  #signal?: AbortSignal;
  /** What a callback has thrown. It must not unwind the engine, so it stops the call instead. */
  #thrown?: { error: unknown };
  /** Set while `onInput` has been asked and has not replied. */
  #asking?: AbortController;
  #onReply?: () => void;
  #lastBreath = performance.now();

  constructor(options: MachineOptions) {
    this.#options = options;
  }

  get mustStop(): boolean {
    return Boolean(this.#thrown ?? this.#signal?.aborted);
  }

  begin(signal?: AbortSignal): void {
    this.#signal = signal;
    this.#thrown = undefined;
  }

  /** Ends an exchange. A loop of quick ones must let other tasks run too, or nothing could abort it. */
  async finish(): Promise<void> {
    if (this.#sleepOwed || performance.now() - this.#lastBreath > 20) await this.wait(Reason.Breath, 0);
    this.#asking?.abort();
    [this.#signal, this.#asking] = [undefined, undefined];
    this.#unread.delete(Reason.Trace);
    for (const stream of ["output", "error"] as const) {
      if (this.#unprinted[stream]) this.#print(stream, "\n");
    }
    if (this.#thrown) throw this.#thrown.error;
  }

  now(): number {
    return performance.timeOrigin + performance.now() + this.#sleepOwed;
  }

  write(stream: Stream, bytes: Uint8Array): void {
    const text = this.#decoders[stream].decode(bytes, { stream: true });
    const { onOutput } = this.#options;
    if (text) this.#guard(() => (onOutput ? onOutput(text, stream) : this.#print(stream, text)));
  }

  report(message: Diagnostic): void {
    const { onMessage } = this.#options;
    this.#guard(() => (onMessage ? onMessage(message) : this.write("error", utf8(`${message.text}\n`))));
  }

  #print(stream: Stream, text: string): void {
    const end = text.lastIndexOf("\n");
    if (end >= 0) {
      console[stream === "output" ? "log" : "error"]("%s", this.#unprinted[stream] + text.slice(0, end));
      this.#unprinted[stream] = "";
    }
    this.#unprinted[stream] += text.slice(end + 1);
  }

  #guard(callback: () => void): void {
    try {
      callback();
    } catch (error) {
      this.#thrown ??= { error };
    }
  }

  /** Moves input into `buffer`, and says how much. */
  read(reason: number, buffer: Uint8Array): number {
    const unread = this.#unread.get(reason);
    if (!unread) return NOTHING_YET;
    const length = Math.min(unread.length, buffer.length);
    buffer.set(unread.subarray(0, length));
    if (length < unread.length) this.#unread.set(reason, unread.subarray(length));
    else this.#unread.delete(reason);
    return length;
  }

  /** Waits for `time`, or less if input comes or the call is to stop. */
  async wait(reason: number, time: number): Promise<number> {
    if (this.#sleepOwed) await this.#sleep(this.#sleepOwed);
    this.#sleepOwed = 0;
    if (reason === Reason.Breath) await nextTask();
    else await this.#sleep(time, reason === Reason.Sleep ? undefined : reason);
    this.#lastBreath = performance.now();
    return this.mustStop ? Waited.Stop : Waited.Done;
  }

  /** Stands in for `wait` where the engine cannot be suspended. A sleep is made up for at the next pause. */
  waitLater(reason: number, time: number): number {
    if (this.mustStop) return Waited.Stop;
    if (reason === Reason.Sleep) this.#sleepOwed += time;
    else if (reason !== Reason.Breath) this.#ask(reason);
    return this.#unread.has(reason) ? Waited.Done : Waited.Impossible;
  }

  /** `wanted` is the reason for asking for input, if that would end the sleep. */
  async #sleep(time: number, wanted?: number): Promise<void> {
    if (this.mustStop) return nextTask();
    const signal = this.#signal;
    const { promise, resolve } = withResolver();
    const timer = setTimeout(resolve, Math.min(time, LONGEST_TIMEOUT));
    signal?.addEventListener("abort", resolve);
    this.#onReply = resolve;
    if (wanted !== undefined) this.#ask(wanted);
    await promise;
    clearTimeout(timer);
    signal?.removeEventListener("abort", resolve);
  }

  /** Asks for input, unless some is there or on its way. A reply that is no promise is taken at once. */
  #ask(reason: number): void {
    if (this.#unread.has(reason)) return this.#onReply?.();
    if (this.#asking) return;
    const { signal } = (this.#asking = new AbortController());
    const settle = (outcome: () => void): void => {
      if (signal.aborted) return;
      outcome();
      this.#asking = undefined;
      this.#onReply?.();
    };
    const take = (reply: string | null | undefined): void =>
      settle(() => this.#unread.set(reason, utf8(typeof reply === "string" ? `${reply}\n` : "")));
    const fail = (error: unknown): void => settle(() => (this.#thrown ??= { error }));
    try {
      const reply = this.#options.onInput?.({ kind: reason === Reason.Line ? "line" : "trace", signal });
      if (reply && typeof reply === "object") reply.then(take, fail);
      else take(reply);
    } catch (error) {
      fail(error);
    }
  }
}

function withResolver(): { promise: Promise<void>; resolve: () => void } {
  let resolve!: () => void;
  const promise = new Promise<void>((settle) => (resolve = () => settle()));
  return { promise, resolve };
}

function utf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** Lets waiting events be handled. A timer would add at least a millisecond each time. */
function nextTask(): Promise<void> {
  const { setImmediate } = globalThis as { setImmediate?: (callback: () => void) => void };
  if (setImmediate) return new Promise((resume) => setImmediate(resume));
  const { port1, port2 } = new MessageChannel();
  return new Promise((resume) => {
    port1.onmessage = () => resume(port1.close());
    port2.postMessage(null);
  });
}
