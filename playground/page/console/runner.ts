// Runs one job at a time in the engine, and writes what happens into its entry of the transcript.
// A job is a query, an explanation, a run of the tests or a restart. A new one stops the one before.

import type { InputRequest, View } from "herbrand";
import { EngineClient } from "../engine/client.js";
import { EngineError, type Bounds, type Program, type Result } from "../engine/protocol.js";
import { Controls } from "./controls.js";
import type { Entry } from "./entry.js";
import { Loader } from "./loader.js";
import type { Locator } from "./message.js";
import { summaryOf, testReport } from "./test-report.js";
import type { Transcript } from "./transcript.js";

/** The milliseconds that the engine has to obey Stop. */
const PATIENCE = 2000;
/** All asks again after this many answers. */
const ANSWERS_AT_ONCE = 1000;

export interface RunnerOptions {
  transcript: Transcript;
  program(): Program;
  locate: Locator;
  /** The transcript has something that the visitor must see. */
  onAttention(): void;
  /** The control that had the focus has gone. */
  onFocusLost(): void;
}

interface Job {
  entry: Entry;
  program: Program;
  stopper: AbortController;
  /** The last line of input, unless the program has written or answered since. */
  unansweredLine?: string;
}

export class Runner {
  readonly controls = new Controls(() => this.stop());
  readonly #options: RunnerOptions;
  readonly #client = new EngineClient({
    onOutput: (batch) => {
      if (!this.#running) return;
      this.#running.unansweredLine = undefined;
      this.#running.entry.addBatch(batch);
    },
    onInput: (kind) => this.#askVisitor(kind),
  });
  readonly #loader = new Loader(this.#client);
  #running?: Job;
  #newest?: Job;
  #turn: Promise<unknown> = Promise.resolve();

  constructor(options: RunnerOptions) {
    this.#options = options;
  }

  /** The entry of the job that has not ended. */
  get entry(): Entry | undefined {
    return this.#newest?.entry;
  }

  stop(): void {
    for (const job of [this.#running, this.#newest]) job?.stopper.abort();
  }

  /** The next job loads the program again. */
  forgetProgram(): void {
    this.#loader.forget();
  }

  restart(heading: HTMLElement): Promise<void> {
    return this.#start(heading, (job) => {
      this.#loader.forget();
      return this.#load(job);
    });
  }

  query(heading: HTMLElement, goal: string, trace: boolean): Promise<void> {
    return this.#start(heading, async (job) => {
      await this.#load(job);
      let answer = await this.#client.call("ask", goal, trace);
      for (let [count, wanted] = [1, 1]; answer?.mayHaveMore; count++) {
        job.entry.add({ kind: "answer", text: answer.text, isLast: false });
        job.unansweredLine = undefined;
        if (count === wanted) wanted += await this.#askForMore(job, count);
        if (job.stopper.signal.aborted) return this.#closeQuery(job);
        answer = await this.#client.call("next");
      }
      job.entry.add({ kind: "answer", text: answer?.text ?? "false", isLast: true });
    });
  }

  /** Gives nothing if the job has failed or been stopped. */
  explain(
    heading: HTMLElement,
    view: View,
    goal: string,
    bounds: Bounds,
  ): Promise<Result<"explain"> | undefined> {
    return this.#start(heading, async (job) => {
      await this.#load(job);
      const drawing = await this.#client.call("explain", view, goal, bounds);
      if (drawing.error)
        job.entry.add({ kind: "message", text: drawing.error.text, diagnostic: drawing.error });
      job.entry.add({ kind: "note", text: "Drawn.", isRoutine: true });
      return drawing;
    });
  }

  test(heading: HTMLElement): Promise<void> {
    return this.#start(heading, async ({ entry, program }) => {
      const { diagnostics, results } = await this.#client.call("test", program);
      for (const diagnostic of diagnostics) entry.add({ kind: "message", text: diagnostic.text, diagnostic });
      entry.attach(testReport(results, this.#options.locate));
      this.#options.transcript.settle(summaryOf(results));
      this.#options.transcript.showStartOf(entry);
    });
  }

  #start<T>(heading: HTMLElement, work: (job: Job) => Promise<T>): Promise<T | undefined> {
    this.stop();
    const entry = this.#options.transcript.begin(heading);
    const job = { entry, program: this.#options.program(), stopper: new AbortController() };
    this.#newest = job;
    entry.element.ariaBusy = "true";
    const result = this.#turn.then(() => this.#run(job, work));
    this.#turn = result.catch(() => undefined);
    return result;
  }

  async #run<T>(job: Job, work: (job: Job) => Promise<T>): Promise<T | undefined> {
    const { controls } = this;
    this.#running = job;
    job.stopper.signal.addEventListener("abort", () => {
      controls.withdraw();
      this.#client.stop(PATIENCE);
    });
    controls.reset();
    job.entry.element.append(controls.element);
    try {
      throwIfStopped(job);
      return await work(job);
    } catch (error) {
      this.#report(
        job,
        error instanceof EngineError ? error : EngineError.saying("unavailable", String(error)),
      );
      return undefined;
    } finally {
      const hadFocus = controls.element.contains(document.activeElement);
      controls.element.remove();
      this.#running = undefined;
      if (this.#newest === job) this.#newest = undefined;
      this.#options.transcript.settle();
      job.entry.element.ariaBusy = null;
      if (hadFocus) this.#options.onFocusLost();
    }
  }

  async #load(job: Job): Promise<void> {
    await this.#loader.ensure(job.program, job.entry);
    throwIfStopped(job);
  }

  /** Closing a query runs its cleanups, which may themselves never end. */
  async #closeQuery({ entry }: Job): Promise<void> {
    const closed = this.#client.call("close");
    this.#client.abandonAfter(PATIENCE);
    await closed;
    entry.note("Stopped.");
  }

  /** How many more answers the visitor wants. */
  #askForMore({ entry, stopper: { signal } }: Job, count: number): Promise<number> {
    if (signal.aborted) return Promise.resolve(0);
    if (count > ANSWERS_AT_ONCE) entry.note(`${count.toLocaleString("en")} answers so far.`);
    this.#options.transcript.settle("There may be more.");
    return new Promise((resolve) => {
      signal.addEventListener("abort", () => resolve(0));
      void this.controls.ask("more").then((reply) => resolve(reply === "all" ? ANSWERS_AT_ONCE : 1));
    });
  }

  async #askVisitor(kind: InputRequest["kind"]): Promise<string | null> {
    const job = this.#running;
    if (!job || job.stopper.signal.aborted) return null;
    this.#options.onAttention();
    this.#options.transcript.settle();
    const asked = this.controls.ask(kind);
    // The engine does not say which predicate reads, so a silence after such a line is the only sign.
    if (kind === "line" && job.unansweredLine?.trimEnd().endsWith(".") === false)
      this.controls.hint("The program is still reading. If it reads a term, end that with a full stop.");
    const reply = await asked;
    // The tracer names the command itself.
    if (kind !== "line") return reply;
    job.entry.add({ kind: "echo", text: `${reply ?? "^D"}\n` });
    job.unansweredLine = reply ?? undefined;
    return reply;
  }

  #report({ entry, stopper }: Job, error: EngineError): void {
    const { kind, diagnostic } = error;
    if (error.isFatal) this.#loader.lose();
    if (stopper.signal.aborted && (kind === "cancelled" || kind === "unavailable"))
      return entry.note("Stopped.");
    if (kind === "cancelled") return entry.note("Aborted.");
    this.#options.onAttention();
    if (kind === "halt") return entry.note("The program called halt. It is still loaded, so you can go on.");
    if (kind === "abandoned") entry.note("Stopped by force, since the engine did not answer.");
    else entry.add({ kind: "message", text: diagnostic.text, diagnostic });
    if (kind === "unavailable") entry.note("Check the connection, and run the query again.");
    else if (error.isFatal)
      entry.note("The engine was restarted, and asserted clauses were lost. Your files are safe.");
  }
}

function throwIfStopped({ stopper }: Job): void {
  if (stopper.signal.aborted) throw EngineError.saying("cancelled", "stopped");
}
