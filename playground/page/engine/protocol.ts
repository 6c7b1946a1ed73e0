// What the page and an engine's worker say to each other.

import type { Diagnostic, ErrorKind, ExplainOptions, InputRequest } from "herbrand";
import type { Batch } from "./backlog.js";
import type { Calls } from "./calls.js";

/** Texts by the names of their files. */
export type Files = Record<string, string>;

export interface Switches {
  occursCheck: boolean;
  dialect: "default" | "iso";
}

export const DEFAULT_SWITCHES: Switches = { occursCheck: false, dialect: "default" };

/** The switches in a value from storage, a link or another page. What it lacks has its default. */
export function switchesIn(value: unknown): Switches {
  const { occursCheck, dialect } = Object(value) as Record<string, unknown>;
  return { occursCheck: occursCheck === true, dialect: dialect === "iso" ? "iso" : "default" };
}

/** What the engine needs to load a program. */
export interface Program {
  files: Files;
  /** The file to consult. */
  main: string;
  /** A file of unit tests to load after it. */
  units?: string;
  switches: Switches;
}

export type Bounds = Pick<ExplainOptions<never>, "depth" | "maxNodes" | "maxAnswers">;

export type CallName = keyof Calls;
export type Result<Name extends CallName> = Awaited<ReturnType<Calls[Name]>>;

export type ToWorker =
  | { type: "start"; wasm: WebAssembly.Module; toolsWasm: string }
  | { type: "call"; id: number; name: CallName; args: unknown[] }
  | { type: "input"; reply: string | null }
  | { type: "stop" };

export type FromWorker =
  | { type: "value"; id: number; value: unknown }
  | { type: "failure"; id: number; kind: FailureKind; diagnostic: Diagnostic }
  | { type: "output"; batch: Batch }
  | { type: "ask"; kind: InputRequest["kind"] };

/** `abandoned`: the worker did not answer, and was ended. `unavailable`: it could not be started. */
export type FailureKind = ErrorKind | "abandoned" | "unavailable";

/** A `PrologError` that has crossed from the worker, or the loss of the worker. */
export class EngineError extends Error {
  constructor(
    readonly kind: FailureKind,
    readonly diagnostic: Diagnostic,
  ) {
    super(diagnostic.text);
  }

  static saying(kind: FailureKind, message: string): EngineError {
    return new EngineError(kind, { severity: "error", message, help: [], text: `error: ${message}` });
  }

  /** Whether the worker has gone, and the database with it. */
  get isFatal(): boolean {
    return this.kind === "crash" || this.kind === "abandoned" || this.kind === "unavailable";
  }
}
