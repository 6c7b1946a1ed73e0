// The part of the workbench that calculates with substitutions.

import type { Spelling } from "herbrand";
import { button, element, fill } from "../dom.js";
import { choices, form, TextField } from "./fields.js";
import { formula, respell } from "./formulas.js";
import { Notation, variablesHint } from "./notation.js";
import { OPERATIONS, type Description, type Operand } from "./operations.js";
import { failureOf, Outlet } from "./outlet.js";
import { sheet } from "./sheet.js";
import { spellingOf, type Store } from "./state.js";
import type { Calls } from "./types.js";

function operandAt({ fields, more = "term" }: Description, index: number): Operand {
  const label = `${more === "term" ? "Term" : "Substitution"} ${index + 1}`;
  return fields[index] ?? { label, holds: more, example: "" };
}

export class SubstitutionsPart {
  readonly element: HTMLElement;
  readonly #calls: Calls;
  readonly #store: Store;
  readonly #outlet = new Outlet();
  readonly #slot = element("div");
  readonly #notation: Notation;
  #fields: TextField[] = [];

  constructor(calls: Calls, store: Store) {
    this.#calls = calls;
    this.#store = store;
    this.#notation = new Notation(store, "spelling", () => this.resume());
    const group = { class: "wb-operations", "aria-label": "Operation" };
    const operations = choices(group, OPERATIONS, store.state.operation, (operation) => {
      store.update({ operation });
      this.resume();
    });
    const children = [operations, this.#slot, this.#notation.element, this.#outlet.element];
    this.element = element("div", { class: "wb-main" }, ...children);
  }

  get #operation(): Description {
    return OPERATIONS.find(({ name }) => name === this.#store.state.operation) ?? OPERATIONS[0];
  }

  get #texts(): string[] {
    return this.#fields.map(({ input }) => input.value);
  }

  /** Makes the form of the operation that the state names. */
  resume(): void {
    const [{ state }, operation] = [this.#store, this.#operation];
    const { name, title, purpose, fields, more } = operation;
    const spelling = spellingOf(state);
    const texts = state.operands[name] ?? fields.map(({ example }) => respell(example, spelling));
    const onInput = () => this.#keep(this.#texts);
    this.#fields = texts.map(
      (value, index) => new TextField({ label: operandAt(operation, index).label, value, onInput }),
    );
    const sample = formula(respell("{X/a, Y/b}", spelling), spelling);
    const hint = element(
      "p",
      { class: "wb-hint" },
      `${variablesHint(state)} Write a substitution as `,
      sample,
      ".",
    );

    const replace = (next: string[] | undefined) => {
      this.#keep(next);
      this.resume();
      this.#fields.at(next ? -1 : 0)?.input.focus();
    };
    const quiet = { class: "button quiet" };
    const actions = element(
      "div",
      { class: "wb-actions" },
      element("button", { class: "button primary" }, title),
      more && button(quiet, () => replace([...this.#texts, ""]), "Add another"),
      texts.length > fields.length &&
        button(quiet, () => replace(this.#texts.slice(0, -1)), "Remove the last"),
      button(quiet, () => replace(undefined), "Use the example"),
    );
    const introduction = element("p", { class: "wb-purpose" }, purpose);
    fill(
      this.#slot,
      form(() => this.#calculate(), introduction, ...this.#fields.map((it) => it.element), hint, actions),
    );
    this.#outlet.show();
  }

  #keep(texts: string[] | undefined): void {
    const { operands, operation } = this.#store.state;
    const others = Object.entries(operands).filter(([name]) => name !== operation);
    this.#store.update({ operands: Object.fromEntries(texts ? [...others, [operation, texts]] : others) });
    this.#outlet.show();
  }

  #calculate(): void {
    const [operation, texts, spelling] = [this.#operation, this.#texts, spellingOf(this.#store.state)];
    for (const field of [...this.#fields, this.#notation.variables]) field.accept();
    let culprit: number | undefined;
    const ask = async () => {
      try {
        return await this.#calls.subst(operation.name, texts, spelling);
      } catch (error) {
        if (failureOf(error).kind !== "syntax") throw error;
        // A message does not say which operand it is about, so each is read alone until one is refused.
        for (const [index, text] of texts.entries()) {
          culprit = index;
          await this.#read(operandAt(operation, index), text, spelling);
        }
        culprit = undefined;
        throw error;
      }
    };
    const verdicts: [string, string?] =
      operation.name === "match" ? ["It matches", "It does not match"] : ["Result"];
    void this.#outlet.expect(
      ask,
      (solution) => this.#outlet.show(sheet(solution, spelling, verdicts)),
      (failure) => {
        const field = culprit === undefined ? undefined : this.#fields[culprit];
        field?.refuse(failure.diagnostic);
        return field !== undefined || this.#notation.takeBlame(failure);
      },
    );
  }

  #read({ holds }: Operand, text: string, spelling: Spelling): Promise<unknown> {
    if (holds === "substitution") return this.#calls.subst("classify", [text], spelling);
    return this.#calls.subst(holds === "term" ? "apply" : "restrict", ["{}", text], spelling);
  }
}
