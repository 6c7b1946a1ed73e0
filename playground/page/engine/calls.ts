// What the page can ask of a worker. Arguments and results are plain data.

import { PrologError, type Diagnostic, type Machine, type Query, type View, type Workbench } from "herbrand";
import { unitsOf } from "../files/names.js";
import { clip } from "./backlog.js";
import { DEFAULT_SWITCHES, EngineError, type Bounds, type Files, type Program } from "./protocol.js";

/** In milliseconds, for each test. */
const TEST_TIME_LIMIT = 10_000;
/** In characters of HTML. A larger drawing would hold the page up while it was laid out. */
const LARGEST_DRAWING = 20_000_000;

export class Calls {
  readonly #machine: Machine;
  readonly #signal: () => AbortSignal;
  #written: Files = {};
  #switches = JSON.stringify(DEFAULT_SWITCHES);
  #query?: Query;

  /** @param signal Gives the signal that the next Stop will abort. */
  constructor(machine: Machine, signal: () => AbortSignal) {
    this.#machine = machine;
    this.#signal = signal;
  }

  /** Gives the machine the files and the switches. The database stays unless a switch has changed. */
  async prepare({ files, switches }: Program): Promise<void> {
    if (JSON.stringify(switches) !== this.#switches) await this.#machine.reset(switches);
    this.#switches = JSON.stringify(switches);
    for (const name of Object.keys(this.#written)) {
      // The program may have removed the file itself.
      if (!Object.hasOwn(files, name)) await this.#machine.removeFile(name).catch(unless("io"));
    }
    this.#written = files;
    for (const [name, text] of Object.entries(files)) await this.#machine.writeFile(name, text);
  }

  /** Starts afresh with a program. Its faults are reported as messages, and the rest of it is loaded. */
  async load(program: Program): Promise<{ hasErrors: boolean }> {
    const signal = this.#signal();
    await this.#machine.reset();
    await this.prepare(program);
    let hasErrors = false;
    for (const path of pathsOf(program)) {
      try {
        await this.#machine.consultFile(path, { signal });
      } catch (error) {
        unless("load")(error);
        hasErrors = true;
      }
    }
    return { hasErrors };
  }

  /** Starts a query, and gives its first answer. */
  ask(goal: string, trace: boolean) {
    this.#query = this.#machine.query(goal, { trace, textOnly: true, signal: this.#signal() });
    return this.next();
  }

  async next(): Promise<{ text: string; mayHaveMore: boolean } | undefined> {
    const answer = (await this.#query?.next())?.value;
    return answer && { text: clip(answer.parts.join(",\n")), mayHaveMore: answer.mayHaveMore };
  }

  async close(): Promise<void> {
    await this.#query?.return();
  }

  async explain(
    view: View,
    goal: string,
    bounds: Bounds,
  ): Promise<{ html: string; svg: string; error?: Diagnostic }> {
    const options = { ...bounds, formats: ["html", "svg"] as const, signal: this.#signal() };
    const { html, svg, error } = await this.#machine.explain(view, goal, options);
    if (html.length > LARGEST_DRAWING)
      throw EngineError.saying("usage", "the drawing is too large to show; lower its limits");
    return { html, svg, error };
  }

  async test(program: Program) {
    const signal = this.#signal();
    await this.prepare({ ...program, files: { ...bridgeToUnits(program), ...program.files } });
    try {
      return await this.#machine.test(program.main, { timeLimit: TEST_TIME_LIMIT, signal });
    } finally {
      await this.prepare(program);
    }
  }

  async check(program: Program) {
    await this.prepare(program);
    return this.#machine.check(pathsOf(program));
  }

  examples(text: string) {
    return this.#machine.examples(text);
  }

  help() {
    return this.#machine.help();
  }

  workbench(method: keyof Workbench, args: unknown[]): Promise<unknown> {
    const { workbench } = this.#machine;
    return Reflect.apply(workbench[method], workbench, args) as Promise<unknown>;
  }
}

function pathsOf({ main, units }: Program): string[] {
  return units === undefined ? [main] : [main, units];
}

/** The engine looks for a program's tests only in `NAME.plt`. This is such a file, which loads the real one. */
function bridgeToUnits({ main, files }: Program): Files {
  const units = unitsOf(main, Object.keys(files));
  if (units === undefined) return {};
  return { [`${main}t`]: `:- ensure_loaded('/${units.replace(/['\\]/g, "\\$&")}').\n` };
}

/** Throws every error again, except those of one kind. */
function unless(kind: PrologError["kind"]): (error: unknown) => void {
  return (error) => {
    if (!(error instanceof PrologError && error.kind === kind)) throw error;
  };
}
