// The operations on substitutions: what each is for, its fields, and an example.

import type { Operation } from "herbrand";

export interface Operand {
  label: string;
  holds: "substitution" | "term" | "variables";
  /** As `respell` takes it. */
  example: string;
}

export interface Description {
  name: Operation;
  title: string;
  purpose: string;
  fields: Operand[];
  /** What it takes any further number of. */
  more?: "substitution" | "term";
}

const substitution = (label: string, example: string): Operand => ({ label, holds: "substitution", example });
const term = (label: string, example: string): Operand => ({ label, holds: "term", example });

export const OPERATIONS: readonly [Description, ...Description[]] = [
  {
    name: "apply",
    title: "Apply",
    purpose: "Replaces all the variables of a term at once.",
    fields: [substitution("Substitution", "{X/f(Y), Y/a}"), term("Term", "p(X, Y)")],
  },
  {
    name: "compose",
    title: "Compose",
    purpose: "Gives the one substitution that does what these do in turn, from the top down.",
    fields: [substitution("Substitution 1", "{X/f(Y)}"), substitution("Substitution 2", "{X/a, Y/b}")],
    more: "substitution",
  },
  {
    name: "compare",
    title: "Compare",
    purpose: "Says which of two substitutions is more general, and what turns it into the other.",
    fields: [substitution("Substitution 1", "{X/Y}"), substitution("Substitution 2", "{X/a, Y/a}")],
  },
  {
    name: "classify",
    title: "Classify",
    purpose: "Gives the domain and the range of a substitution, and says if it is idempotent or a renaming.",
    fields: [substitution("Substitution", "{X/Y, Y/X}")],
  },
  {
    name: "restrict",
    title: "Restrict",
    purpose: "Keeps the part of a substitution that changes some variables. Put commas between them.",
    fields: [
      substitution("Substitution", "{X/f(a), Y/b}"),
      { label: "Variables to keep", holds: "variables", example: "X" },
    ],
  },
  {
    name: "match",
    title: "Match",
    purpose: "Finds the substitution that turns a pattern into a term. The term's own variables stay.",
    fields: [term("Pattern", "f(X, g(Y))"), term("Term", "f(a, g(h(b)))")],
  },
  {
    name: "rename",
    title: "Rename",
    purpose: "Gives a variant of a term that shares no variable with another.",
    fields: [term("Term", "f(X, Y)"), term("Apart from", "g(Y, a)")],
  },
  {
    name: "generalise",
    title: "Generalise",
    purpose: "Finds the least general term of which all these are instances.",
    fields: [term("Term 1", "f(a, g(a), c)"), term("Term 2", "f(b, g(b), c)")],
    more: "term",
  },
];
