// The options that make the workbench read and write as a course does. They are folded away at first.

import { element, fill, type Child } from "../dom.js";
import { checkbox, freshId, menu, TextField } from "./fields.js";
import type { Failure } from "./outlet.js";
import { spellingOf, type State, type Store } from "./state.js";

const ALGORITHM_TITLES = {
  rules: "Martelli–Montanari rules",
  robinson: "Robinson's algorithm",
  multiequations: "Multiequations",
};

const RULE_TITLES = {
  named: "Decompose, Eliminate, …",
  numbered: "Numbered 1 to 6",
  short: "Func, Elim, …",
  system: "Dec, VarEl, … on pairs P; S",
  cases: "decompose, conflict, …",
};

export function variablesHint(state: State): string {
  const { variables } = spellingOf(state);
  return variables
    ? `The variables are ${variables.join(", ")}.`
    : "A name that starts with a capital is a variable.";
}

function labelled(label: string, control: HTMLElement): HTMLElement {
  control.id = freshId();
  return element("div", { class: "wb-field" }, element("label", { for: control.id }, label), control);
}

export class Notation {
  readonly element: HTMLDetailsElement;
  readonly variables: TextField;

  /** `onChange` is called after the store has been updated. */
  constructor(store: Store, scope: "unification" | "spelling", onChange: () => void) {
    const { state } = store;
    const change = (changes: Partial<State>) => {
      store.update({ ...changes, choose: [] });
      refresh();
      onChange();
    };
    const algorithm = menu({}, ALGORITHM_TITLES, state.algorithm, (algorithm) => change({ algorithm }));
    const rules = menu({}, RULE_TITLES, state.rules, (rules) => change({ rules }));
    const occursCheck = checkbox(state.occursCheck, (occursCheck) => change({ occursCheck }));
    const termFirst = checkbox(state.termFirst, (termFirst) => change({ termFirst }));
    this.variables = new TextField({
      label: "Variables",
      value: state.variables,
      placeholder: "such as x, y, z",
      onInput: (variables) => change({ variables }),
    });
    fill(this.variables.hint, "If you list some, every other name is a symbol.");

    const gist = element("span", { class: "muted" });
    const refresh = () => {
      const { state } = store;
      const isByRules = state.algorithm === "rules";
      rules.disabled = occursCheck.disabled = !isByRules;
      occursCheck.checked = state.occursCheck || !isByRules;
      const words = [
        scope === "unification" && ALGORITHM_TITLES[state.algorithm],
        scope === "unification" && !occursCheck.checked && "no occurs check",
        state.termFirst ? "{t/x}" : "{x/t}",
      ];
      fill(gist, words.filter(Boolean).join(" · "));
    };
    refresh();

    const ofUnification = (child: Child) => scope === "unification" && child;
    this.element = element(
      "details",
      { class: "wb-notation" },
      element("summary", {}, "Notation ", gist),
      element(
        "div",
        { class: "wb-options" },
        ofUnification(labelled("Algorithm", algorithm)),
        ofUnification(labelled("Names of the rules", rules)),
        this.variables.element,
        element(
          "div",
          { class: "wb-switches" },
          ofUnification(element("label", {}, occursCheck, "Occurs check")),
          element("label", {}, termFirst, "Term first, as in {t/x}"),
        ),
      ),
    );
  }

  /** Shows a failure if it is about the list of variables, the one option that is typed. */
  takeBlame({ kind, diagnostic }: Failure): boolean {
    const isMine =
      kind === "usage" || (!diagnostic.span && /at least \d+ variables/.test(diagnostic.message));
    if (!isMine || this.variables.input.value.trim() === "") return false;
    this.element.open = true;
    this.variables.refuse(diagnostic);
    return true;
  }
}
