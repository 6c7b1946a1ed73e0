// A reminder beside the exercise: the rules in each notation, or an outline of another algorithm.
// `src/workbench/rules.rs` has the names that the engine uses.

import { element } from "../dom.js";
import { NOTATIONS, type State } from "./state.js";

/** The names are in the order of `NOTATIONS`. */
const RULES = [
  { names: ["Delete", "3", "Triv", "Triv", "delete"], shape: "t = t", action: "Remove the equation." },
  {
    names: ["Decompose", "1", "Func", "Dec", "decompose"],
    shape: "f(s…) = f(t…)",
    action: "Equate the arguments, pair by pair.",
  },
  {
    names: ["Clash", "2", "NFunc", "SymCl", "conflict"],
    shape: "f(…) = g(…)",
    action: "The symbols or their arities differ, so fail.",
  },
  {
    names: ["Orient", "4", "Swap", "Or", "swap"],
    shape: "t = x",
    action: "Turn it round, to put the variable first.",
  },
  {
    names: ["Eliminate", "5", "Elim", "VarEl", "eliminate"],
    shape: "x = t",
    action: "Put the term for the variable in the other equations.",
  },
  {
    names: ["Occurs-Check", "6", "NElim", "OccCh", "check"],
    shape: "x = f(…x…)",
    action: "The variable occurs inside the term, so fail.",
  },
];

const MERGE = {
  names: ["Merge", "Merge", "Merge", "Merge", "merge"],
  shape: "x = s, x = t",
  action: "Where both terms contain the variable, replace the larger equation by one between the terms.",
};

const OUTLINES = {
  robinson: [
    "Find the leftmost place where the two sides differ. If there is none, stop.",
    "Fail unless one of the two terms there is a variable that does not occur in the other.",
    "Bind that variable, apply the binding, compose it with those so far, and repeat.",
  ],
  multiequations: [
    "Select a multiequation whose counter is 0. If there is none, fail: there is a cycle.",
    "Split its terms into their common part and their frontier. Fail if their symbols clash.",
    "Add the frontier to the unsolved part, merge what shares a variable, and repeat.",
  ],
};

/** What the rule of this name does, in whichever notation. */
export function actionOf(name: string): string | undefined {
  return [...RULES, MERGE].find(({ names }) => names.includes(name))?.action;
}

function ruleList({ rules, algorithm, occursCheck }: State): HTMLElement {
  const notation = algorithm === "rules" ? rules : "named";
  const column = NOTATIONS.indexOf(notation);
  const inForce = occursCheck || algorithm !== "rules" ? RULES : [...RULES.slice(0, -1), MERGE];
  const entries = inForce.map(({ names, shape, action }) => ({ name: names[column] ?? "", shape, action }));
  if (notation === "numbered") entries.sort((one, other) => one.name.localeCompare(other.name));
  const items = entries.map(({ name, shape, action }) =>
    element(
      "li",
      {},
      element("strong", {}, name),
      " ",
      // In this notation only a variable's equation with itself is removed.
      element("code", {}, name === "3" ? "x = x" : shape),
      element("p", {}, action),
    ),
  );
  return element(
    "div",
    { class: "wb-rules" },
    element("h3", {}, "The rules"),
    element(
      "p",
      { class: "wb-hint" },
      "A step applies a rule to one equation. Here x is a variable, and s and t are terms.",
    ),
    element("ul", {}, ...items),
  );
}

/** A student's own steps are by the rules, whichever algorithm is set. */
export function reminder(state: State): HTMLElement {
  if (state.algorithm === "rules" || state.view === "steps") return ruleList(state);
  const items = OUTLINES[state.algorithm].map((line) => element("li", {}, line));
  return element(
    "div",
    { class: "wb-rules" },
    element("h3", {}, "The algorithm"),
    element("ol", {}, ...items),
  );
}
