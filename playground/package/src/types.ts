// The options that a machine takes, and the plain data that it gives.

import type { Parameter } from "./term.js";

/** What a new machine starts with. */
export interface Settings {
  /** The first value of the flag `occurs_check`. It is false by default. */
  occursCheck?: boolean | "error";
  /** Whose rules of syntax, arithmetic and errors apply. */
  dialect?: "default" | "iso";
  /** The most bytes for terms, stacks and tables: 256 MB by default, from 1 MB to 512 MB. */
  memoryLimit?: number;
}

/** Bounds on one call. No `catch/3` can outlast them. */
export interface Limits {
  /** In milliseconds. The time between answers is not counted. */
  timeLimit?: number;
  inferenceLimit?: number;
}

export interface CallOptions extends Limits {
  /** Ends the call with an error of the kind `cancelled`. The database stays as it is. */
  signal?: AbortSignal;
}

export interface InputRequest {
  /**
   * `line`: the program reads `user_input`. The reply is a line, without its end, or `null` for the
   * end of the input. `trace`: the tracer has written a port, and the reply is one of its keys.
   */
  kind: "line" | "trace";
  /** Aborted if the call ends before the reply has come. */
  signal: AbortSignal;
}

/** A WebAssembly file: its address, its bytes, or what they compile to. */
export type Code = URL | string | BufferSource | WebAssembly.Module;

/** The limits given here apply to each call that has none of its own. */
export interface MachineOptions extends Settings, Limits {
  /** The engine, if it is not the file `herbrand.wasm` beside this module. */
  wasm?: Code;
  /**
   * The same for `herbrand-tools.wasm`, which is loaded on first use. It holds the explanations, the
   * checker, the test runner, the workbench and regular expressions.
   */
  toolsWasm?: Code;
  /** Takes what the program writes, as it is written. By default it goes to the console. */
  onOutput?: (text: string, stream: "output" | "error") => void;
  /** Takes each error and warning that is reported while a program loads or runs. */
  onMessage?: (message: Diagnostic) => void;
  /** Asked whenever the program waits for input. Without it the input is empty. */
  onInput?: (request: InputRequest) => string | null | Promise<string | null>;
}

export interface QueryOptions extends CallOptions {
  /** Values for variables of the goal. They are bound as terms, and never read as text. */
  parameters?: Record<string, Parameter>;
  /** Runs the goal under the tracer, which asks `onInput` at each port. */
  trace?: boolean;
  /** Leaves `bindings` empty, which saves converting large terms that will only be shown. */
  textOnly?: boolean;
}

/** A stretch of a file or a query. Lines and columns count from 1, and columns count code points. */
export interface Span {
  /** The name that the file was loaded by, or `query`. */
  file: string;
  line: number;
  column: number;
  /** With `endColumn`, the place just after its last character. */
  endLine: number;
  endColumn: number;
}

/** One error or warning. */
export interface Diagnostic {
  severity: "error" | "warning";
  /** What is wrong, in one line. The wording may change between releases. */
  message: string;
  /** Advice on putting it right. */
  help: string[];
  /** The whole message as the command line prints it, with its line of source. */
  text: string;
  span?: Span;
}

/** What `herbrand check` finds. */
export interface Analysis {
  diagnostics: Diagnostic[];
  /** Each predicate of the program, at its first clause or declaration. */
  predicates: { name: string; arity: number; span: Span }[];
}

export type View = "tree" | "proof" | "failure" | "loop";

/** As for `herbrand explain --format`. */
export type Format = "text" | "json" | "svg" | "html" | "latex" | "dot";

export interface ExplainOptions<F extends Format> extends CallOptions {
  /** The documents to make besides the text. */
  formats?: readonly F[];
  /** The most resolution steps on a branch. */
  depth?: number;
  /** The most nodes to visit. */
  maxNodes?: number;
  maxAnswers?: number;
}

export type Explanation<F extends Format = never> = Record<F | "text", string> & {
  /** As the prompt shows them, without the full stop. */
  answers: string[];
  /** The exception that ended the search, which is drawn as far as it came. */
  error?: Diagnostic;
};

/** A `%?-` comment, with the `%@` lines after it. */
export interface Example {
  line: number;
  query: string;
  expected: string[];
}

export interface TestResult {
  /** `Unit:Name`, or `?- Query.` */
  name: string;
  file: string;
  line: number;
  verdict: "passed" | "failed" | "error" | "time_limit" | "memory_limit" | "denied" | "skipped";
  expected: string;
  /** What a test that did not pass got. */
  actual?: string;
}

export interface TestReport {
  /** The errors and warnings of loading the file. */
  diagnostics: Diagnostic[];
  results: TestResult[];
}

/** What the manual says of a built-in or library predicate, or of a family of them. */
export interface HelpTopic {
  predicates: { name: string; arity: number }[];
  /** Lines such as `append(?Front, ?Back, ?List) is nondet`. */
  modes: string[];
  help: string;
  /** Where it comes from, unless it is built in. */
  library?: string;
}
