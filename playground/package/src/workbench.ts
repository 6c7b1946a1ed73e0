// `herbrand unify` and `herbrand subst`. `docs/unification.md` describes the notations that they read.

import type { Engine } from "./engine.js";

/** How terms and substitutions are spelled. */
export interface Spelling {
  /** The variables, such as `["x", "y"]`. Every other name, capitalised or not, is then a symbol. */
  variables?: string[];
  /** Reads and writes substitutions as `{t/x}`. */
  termFirst?: boolean;
}

export interface UnifyOptions extends Spelling {
  /** The notation of the rules. */
  rules?: "named" | "numbered" | "short" | "system" | "cases";
  algorithm?: "rules" | "robinson" | "multiequations";
  /** With false, the rule Occurs-Check is dropped. */
  occursCheck?: boolean;
  /** The positions, from 1, of the first equations to choose. */
  choose?: number[];
}

/** Words and formulas. An `underlined` formula is the equation that a step has chosen. */
export type Line = { style: "words" | "math" | "underlined"; text: string }[];

export type Block =
  | { kind: "paragraph"; line: Line }
  | { kind: "heading"; text: string }
  /** The first row holds the headings. */
  | { kind: "table"; rows: Line[][] }
  /** Each row is a label and a value. */
  | { kind: "fields"; rows: Line[][] };

export interface Solution {
  /** Whether the answer is yes: there is a unifier, or the work that was marked is right. */
  holds: boolean;
  text: string;
  latex: string;
  /** What `text` and `latex` say, for a page to lay out. */
  blocks: Block[];
}

/** A derivation that has taken only the steps in `choose`. */
export interface Progress {
  /** The equations that it started with. */
  start: string;
  /** `equations` are those after the step. */
  steps: { rule: string; chosen: string; equations: string }[];
  /** The equations now, in the order in which `choose` counts them. */
  equations: { text: string; canBeChosen: boolean }[];
  /** No rule applies any more, or one has failed. */
  isFinished: boolean;
}

/** The words of `herbrand subst`, which take the same arguments here. */
export type Operation =
  "apply" | "compose" | "compare" | "classify" | "restrict" | "match" | "rename" | "generalise";

/** Bad input is a `PrologError` of the kind `syntax`. */
export class Workbench {
  readonly #engine: Engine;

  /** @internal */
  constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** Solves equations step by step. After the steps in `choose` it takes the leftmost. */
  unify(equations: string, options: UnifyOptions = {}): Promise<Solution> {
    return this.#engine.useTool({ ...options, call: "unify", equations });
  }

  /** Takes the steps in `choose`, and says which equations can be chosen next. */
  derive(equations: string, options: Omit<UnifyOptions, "algorithm"> = {}): Promise<Progress> {
    return this.#engine.useTool({ ...options, call: "derive", equations });
  }

  /** Marks an answer, or a whole derivation. */
  mark(equations: string, work: string, options: Omit<UnifyOptions, "choose"> = {}): Promise<Solution> {
    return this.#engine.useTool({ ...options, call: "mark", equations, work });
  }

  /** Sets exercises, from easy to hard. The same seed gives the same ones. */
  exercises(count: number, seed: number, spelling: Spelling = {}): Promise<string[]> {
    return this.#engine.useTool({ ...spelling, call: "exercises", count, seed });
  }

  subst(operation: Operation, operands: string[], spelling: Spelling = {}): Promise<Solution> {
    return this.#engine.useTool({ ...spelling, call: "subst", operation, operands });
  }
}
