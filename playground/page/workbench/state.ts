// All that the workbench remembers, and how it is read back from storage that cannot be trusted.

import type { Operation, Spelling, UnifyOptions } from "herbrand";
import { OPERATIONS } from "./operations.js";

export const NOTATIONS = ["named", "numbered", "short", "system", "cases"] as const;
export const ALGORITHMS = ["rules", "robinson", "multiequations"] as const;
export const LEVELS = ["easy", "medium", "hard"] as const;
const PARTS = ["unify", "subst"] as const;
const VIEWS = ["none", "solution", "steps", "marking"] as const;
const VERSION = 1;

export interface State {
  version: typeof VERSION;
  part: (typeof PARTS)[number];

  rules: (typeof NOTATIONS)[number];
  algorithm: (typeof ALGORITHMS)[number];
  occursCheck: boolean;
  /** As typed: names with commas or spaces between them. */
  variables: string;
  termFirst: boolean;

  /** `null` until something is typed. The example is then shown, in the present spelling. */
  equations: string | null;
  /** What is shown under the equations. */
  view: (typeof VIEWS)[number];
  /** The student's steps. They fit the equations and the notation, since a change of either drops them. */
  choose: number[];
  work: string;
  level: (typeof LEVELS)[number];

  operation: Operation;
  /** An operation that is missing shows its example. */
  operands: Partial<Record<Operation, string[]>>;
}

/** The state, and the one way to change it, which also saves it. */
export interface Store {
  readonly state: Readonly<State>;
  update(changes: Partial<State>): void;
}

const recordOf = (value: unknown): Record<string, unknown> => (typeof value === "object" ? { ...value } : {});
const isText = (value: unknown) => typeof value === "string";
const isPosition = (value: unknown): value is number => Number.isSafeInteger(value) && Number(value) > 0;

function oneOf<T>(choices: readonly [T, ...T[]], value: unknown): T {
  return choices.find((choice) => choice === value) ?? choices[0];
}

/** Keeps each field that is sound, and gives the others their defaults. */
export function restore(saved: unknown): State {
  const fields = recordOf(saved);
  const operands: State["operands"] = {};
  for (const { name, fields: wanted, more } of OPERATIONS) {
    const texts = recordOf(fields.operands)[name];
    if (!Array.isArray(texts) || !texts.every(isText)) continue;
    if (more ? texts.length >= wanted.length : texts.length === wanted.length) operands[name] = texts;
  }
  return {
    version: VERSION,
    part: oneOf(PARTS, fields.part),
    rules: oneOf(NOTATIONS, fields.rules),
    algorithm: oneOf(ALGORITHMS, fields.algorithm),
    occursCheck: fields.occursCheck !== false,
    variables: isText(fields.variables) ? fields.variables : "",
    termFirst: fields.termFirst === true,
    equations: isText(fields.equations) ? fields.equations : null,
    view: oneOf(VIEWS, fields.view),
    choose: Array.isArray(fields.choose) && fields.choose.every(isPosition) ? fields.choose : [],
    work: isText(fields.work) ? fields.work : "",
    level: oneOf(LEVELS, fields.level),
    operation: OPERATIONS.find(({ name }) => name === fields.operation)?.name ?? "apply",
    operands,
  };
}

export function spellingOf({ variables, termFirst }: State): Spelling {
  const names = variables.split(/[\s,]+/).filter(Boolean);
  return names.length > 0 ? { variables: names, termFirst } : { termFirst };
}

/** The options of a derivation by the rules. Under another algorithm, their controls are switched off. */
export function ruleOptionsOf(state: State): Omit<UnifyOptions, "algorithm" | "choose"> {
  const { algorithm, rules, occursCheck } = state;
  if (algorithm !== "rules") return spellingOf(state);
  // Without `rules` the engine writes `named`, but reads and marks work in any notation.
  return { ...spellingOf(state), occursCheck, ...(rules !== "named" && { rules }) };
}

export function optionsOf(state: State): Omit<UnifyOptions, "choose"> {
  return { ...ruleOptionsOf(state), algorithm: state.algorithm };
}
