// A machine, and what can be asked of it.

import { Engine } from "./engine.js";
import { Query } from "./query.js";
import type {
  Analysis,
  CallOptions,
  Diagnostic,
  Example,
  ExplainOptions,
  Explanation,
  Format,
  HelpTopic,
  MachineOptions,
  QueryOptions,
  Settings,
  TestReport,
  View,
} from "./types.js";
import { Workbench } from "./workbench.js";

/**
 * A Prolog system with a program and files of its own, all in memory. It runs on the thread that
 * made it, and lets other tasks run every few milliseconds. Calls are served in the order in which
 * they are made, so a callback must not wait for a call to its own machine.
 */
export class Machine {
  readonly #engine: Engine;
  /** Unification and substitutions as courses teach them. It does not use the program. */
  readonly workbench: Workbench;

  private constructor(engine: Engine) {
    this.#engine = engine;
    this.workbench = new Workbench(engine);
  }

  static async create(options: MachineOptions = {}): Promise<Machine> {
    const { wasm, toolsWasm, onOutput, onMessage, onInput, ...settings } = options;
    const engine = await Engine.start({ wasm, toolsWasm, onOutput, onMessage, onInput });
    const listeners = { takesMessages: Boolean(onMessage), givesInput: Boolean(onInput) };
    await engine.request({ ...settings, ...listeners, call: "start" });
    return new Machine(engine);
  }

  /** Forgets the program and ends its queries. The files stay, and so do the settings that are not given. */
  reset(settings: Settings = {}): Promise<void> {
    return this.#engine.request({ ...settings, call: "reset" });
  }

  /** Makes or replaces a file, and any folders above it. The working directory starts as `/`. */
  writeFile(path: string, text: string): Promise<void> {
    return this.#engine.request({ call: "writeFile", path, text });
  }

  readFile(path: string): Promise<string> {
    return this.#engine.request({ call: "readFile", path });
  }

  removeFile(path: string): Promise<void> {
    return this.#engine.request({ call: "removeFile", path });
  }

  /**
   * Writes `text` to the file `path`, and consults it. Consulting the same path again replaces its
   * clauses. It gives the warnings, and ends any open queries.
   *
   * @throws PrologError of the kind `load`, with every message. The clauses without errors are loaded.
   */
  consult(path: string, text: string, { signal, ...options }: CallOptions = {}): Promise<Diagnostic[]> {
    return this.#engine.request({ ...options, call: "consult", path, text }, signal);
  }

  /** The same for a file that `writeFile` or the program has made. */
  consultFile(path: string, { signal, ...options }: CallOptions = {}): Promise<Diagnostic[]> {
    return this.#engine.request({ ...options, call: "consult", path }, signal);
  }

  /**
   * Starts a query. Another may run between two of its answers, but is closed when this one goes on.
   *
   * @throws TypeError if a parameter is no term. Every other error comes with the first answer.
   */
  query(goal: string, options: QueryOptions = {}): Query {
    return new Query(this.#engine, goal, options);
  }

  /** Shows the search tree of a goal, its proofs, or why it fails or loops. It ends any open queries. */
  explain<F extends Format = never>(
    view: View,
    goal: string,
    { signal, ...options }: ExplainOptions<F> = {},
  ): Promise<Explanation<F>> {
    return this.#engine.useTool({ ...options, call: "explain", view, goal }, signal);
  }

  /** Finds the faults of some files and of those that they load. It runs no goal, and loads nothing here. */
  check(paths: string[], { signal, ...options }: CallOptions = {}): Promise<Analysis> {
    return this.#engine.useTool({ ...options, call: "check", paths }, signal);
  }

  /**
   * Runs a file's unit tests and examples, with those of any `.plt` file beside it, on a fresh program.
   * The limits apply to each test.
   */
  test(path: string, { signal, ...options }: CallOptions = {}): Promise<TestReport> {
    return this.#engine.useTool({ ...options, call: "test", path }, signal);
  }

  /** The `%?-` examples in the text of a program. */
  examples(text: string): Promise<Example[]> {
    return this.#engine.useTool({ call: "examples", text });
  }

  /** The manual of every built-in and library predicate. */
  help(): Promise<HelpTopic[]> {
    return this.#engine.request({ call: "help" });
  }
}
