// The answers to a query.

import { decode, encode, type Encoded } from "./encoding.js";
import type { Engine, Request } from "./engine.js";
import { errorSaying } from "./error.js";
import type { Term } from "./term.js";
import type { QueryOptions } from "./types.js";

export interface Answer {
  /**
   * The values of the query's variables, except those whose names start with `_`. Reading a cyclic
   * one throws an error of the kind `conversion`.
   */
  readonly bindings: Readonly<Record<string, Term>>;
  /** The goals that still wait on the variables, such as constraints, and those that make it undefined. */
  readonly residuals: readonly Term[];
  /** As the prompt shows it, such as `X = 1, Y = 2.` */
  readonly text: string;
  /** The equations and goals of `text`, each on its own, or just `true`. */
  readonly parts: readonly string[];
  /** Whether the search has left a choice. If not, this is the last answer. */
  readonly mayHaveMore: boolean;
}

/** An answer as the engine sends it. */
interface Found extends Omit<Answer, "bindings" | "residuals"> {
  bindings: [name: string, value: Encoded | null][];
  residuals: Encoded[];
}

let queriesMade = 0;

/**
 * The answers are found one at a time, as they are asked for. Leaving a `for await` loop closes the
 * query, and so runs the cleanups of `setup_call_cleanup/3`.
 */
export class Query implements AsyncIterableIterator<Answer, undefined> {
  readonly #engine: Engine;
  readonly #id = queriesMade++;
  readonly #signal?: AbortSignal;
  /** The request that opens it, until that is sent. */
  #opening?: Request;
  #isOpen = false;

  /** @internal */
  constructor(engine: Engine, goal: string, { signal, parameters = {}, ...options }: QueryOptions) {
    this.#engine = engine;
    this.#signal = signal;
    const encoded = Object.entries(parameters).map(([name, value]) => [name, encode(value)]);
    this.#opening = { ...options, call: "open", query: this.#id, goal, parameters: encoded };
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  async next(): Promise<IteratorResult<Answer, undefined>> {
    const value = await this.#engine.inTurn(() => this.#advance());
    return value ? { value, done: false } : { value: undefined, done: true };
  }

  /** Gives up the search for more answers. */
  async return(): Promise<IteratorResult<Answer, undefined>> {
    await this.#engine.inTurn(() => this.#close());
    return { value: undefined, done: true };
  }

  /** The next answer, if there is one. It closes the query. */
  first(): Promise<Answer | undefined> {
    return this.#engine.inTurn(async () => {
      const answer = await this.#advance();
      await this.#close();
      return answer;
    });
  }

  /** The answers that are left. */
  all(): Promise<Answer[]> {
    return this.#engine.inTurn(async () => {
      const answers: Answer[] = [];
      for (let answer; (answer = await this.#advance());) answers.push(answer);
      return answers;
    });
  }

  async #advance(): Promise<Answer | undefined> {
    const request = this.#opening ?? (this.#isOpen && { call: "next", query: this.#id });
    [this.#opening, this.#isOpen] = [undefined, false];
    const found = request && (await this.#engine.exchange<Found | undefined>(request, this.#signal));
    if (!found) return undefined;
    // The engine closes a query at its last answer.
    this.#isOpen = found.mayHaveMore;
    return { ...found, bindings: bindingsOf(found), residuals: found.residuals.map(decode) };
  }

  async #close(): Promise<void> {
    const wasOpen = this.#isOpen;
    [this.#opening, this.#isOpen] = [undefined, false];
    // The cleanups are to run even if the signal is why the query is closed.
    const signal = this.#signal?.aborted ? undefined : this.#signal;
    if (wasOpen) await this.#engine.exchange({ call: "close", query: this.#id }, signal);
  }
}

function bindingsOf({ bindings }: Found): Answer["bindings"] {
  const values: Record<string, Term> = {};
  for (const [name, value] of bindings) {
    const get = (): never => {
      throw errorSaying("conversion", `${name}: the value is cyclic`);
    };
    if (value) values[name] = decode(value);
    else Object.defineProperty(values, name, { get, enumerable: true });
  }
  return values;
}
