// Why a machine could not do what was asked.

import { decode, type Encoded } from "./encoding.js";
import type { Term } from "./term.js";
import type { Diagnostic } from "./types.js";

export type ErrorKind =
  /** The text of a query or an exercise cannot be read. */
  | "syntax"
  /** A program has faults, or one of its directives raised an exception. */
  | "load"
  /** A file cannot be read or written. */
  | "io"
  /** An option or a parameter is not one that the call takes. */
  | "usage"
  /** A value is cyclic, and so has no `Term`. */
  | "conversion"
  /** The query threw a term, and nothing caught it. */
  | "exception"
  | "memory_limit"
  | "inference_limit"
  | "time_limit"
  /** The call's signal was aborted, or the program called `abort/0`. */
  | "cancelled"
  | "halt"
  /** The engine ran out of address space or has a bug. The machine cannot be used again. */
  | "crash";

/** @internal An error as the engine sends it. */
export interface Failure {
  kind: ErrorKind;
  diagnostic: Diagnostic;
  diagnostics?: Diagnostic[];
  ball?: Encoded;
  status?: number;
}

export class PrologError extends Error {
  override readonly name = "PrologError";
  readonly kind: ErrorKind;
  /** The message with its place. For `load` it is that of the first fault. */
  readonly diagnostic: Diagnostic;
  /** Every message in order, with the warnings of a consult. */
  readonly diagnostics: Diagnostic[];
  /** For `exception`, the term that was thrown. */
  readonly ball?: Term;
  /** For `halt`, its argument. */
  readonly status?: number;

  /** @internal */
  constructor({ kind, diagnostic, diagnostics, ball, status }: Failure) {
    super(diagnostic.text);
    this.kind = kind;
    this.diagnostic = diagnostic;
    this.diagnostics = diagnostics ?? [diagnostic];
    if (ball) this.ball = decode(ball);
    if (status !== undefined) this.status = status;
  }
}

/** @internal An error that has no place in any text. */
export function errorSaying(kind: ErrorKind, message: string): PrologError {
  const diagnostic: Diagnostic = { severity: "error", message, help: [], text: `error: ${message}` };
  return new PrologError({ kind, diagnostic });
}
