// The part of the workbench that solves equations, lets a student step through them, and marks work.

import { button, element, fill } from "../dom.js";
import { form, menu, TextField } from "./fields.js";
import { formula, respell } from "./formulas.js";
import { Notation, variablesHint } from "./notation.js";
import { Outlet, type Failure } from "./outlet.js";
import { reminder } from "./rules.js";
import { sheet, UNIFIABLE } from "./sheet.js";
import { LEVELS, optionsOf, spellingOf, type State, type Store } from "./state.js";
import { Stepper } from "./stepper.js";
import type { Calls } from "./types.js";

const EXAMPLE = "f(X, g(Y), Y) = f(g(Z), X, a)";
const LEVEL_TITLES = { easy: "Easy", medium: "Medium", hard: "Hard" };
const INTRODUCTION = "Find what to put for the variables so that the two sides become the same term.";

export class UnifyPart {
  readonly element: HTMLElement;
  readonly #calls: Calls;
  readonly #store: Store;
  readonly #outlet = new Outlet();
  readonly #aside = element("div");
  readonly #equations: TextField;
  readonly #work: TextField;
  readonly #marking: HTMLElement;
  readonly #notation: Notation;
  readonly #stepper: Stepper;

  constructor(calls: Calls, store: Store) {
    this.#calls = calls;
    this.#store = store;
    const onInput = (equations: string) => this.#pose({ equations });
    this.#equations = new TextField({ label: "Equations", value: "", rows: 2, onInput });
    this.#work = new TextField({
      label: "Your answer",
      value: store.state.work,
      rows: 3,
      onInput: (work) => this.#pose({ work }),
    });
    this.#notation = new Notation(store, "unification", () => this.resume());
    this.#stepper = new Stepper({
      calls,
      store,
      outlet: this.#outlet,
      equations: () => this.#equations.input.value,
      takeBlame: (failure) => this.#takeBlame(failure),
    });
    const mark = element("button", { class: "button primary" }, "Mark");
    this.#marking = form(
      () => this.#mark(),
      this.#work.element,
      element("div", { class: "wb-actions" }, mark),
    );
    this.#marking.classList.add("wb-marking");
    const main = element(
      "div",
      { class: "wb-main" },
      element("p", { class: "wb-purpose" }, INTRODUCTION),
      form(() => this.#solve(), this.#equations.element, this.#actions()),
      this.#notation.element,
      this.#marking,
      this.#outlet.element,
    );
    this.element = element("div", { class: "wb-unify" }, main, this.#aside);
  }

  /** Shows what the state says, after a reload or a change of notation. */
  resume(): void {
    const { view, choose } = this.#store.state;
    this.#enter(view);
    if (view === "solution") this.#solve();
    else if (view === "steps") void this.#stepper.go(choose, { focus: false });
    else this.#outlet.show();
  }

  #actions(): HTMLElement {
    const step = () => {
      this.#enter("steps");
      void this.#stepper.go([]);
    };
    const answer = () => {
      this.#enter("marking");
      this.#outlet.show();
      this.#work.input.focus();
    };
    const level = menu(
      { "aria-label": "Level of the exercise" },
      LEVEL_TITLES,
      this.#store.state.level,
      (level) => this.#store.update({ level }),
    );
    return element(
      "div",
      { class: "wb-actions" },
      element("button", { class: "button primary" }, "Solve"),
      button({}, step, "Step by step"),
      button({}, answer, "Mark my answer"),
      element(
        "span",
        { class: "wb-exercise" },
        button({}, () => this.#setExercise(), "New exercise"),
        level,
      ),
    );
  }

  /** Makes all but the outlet agree with the state. */
  #enter(view: State["view"]): void {
    if (view !== this.#store.state.view) this.#store.update({ view });
    const { state } = this.#store;
    const spelling = spellingOf(state);
    const texts = [
      [this.#equations, state.equations ?? respell(EXAMPLE, spelling)],
      [this.#work, state.work],
    ] as const;
    for (const [field, text] of texts) {
      if (field.input.value !== text) field.input.value = text;
      field.accept();
    }
    this.#notation.variables.accept();
    this.#marking.hidden = view !== "marking";
    fill(this.#equations.hint, `${variablesHint(state)} Put commas or new lines between equations.`);
    fill(
      this.#work.hint,
      "Give a unifier such as ",
      formula(respell("{X/a, Y/f(b)}", spelling), spelling),
      ", or ",
      element("code", {}, "fail"),
      " if there is none. Or give your whole derivation, with one set of equations on each line.",
    );
    fill(this.#aside, reminder(state));
  }

  /** Changes the problem or the work on it, so what was shown no longer holds. */
  #pose(changes: Partial<State>): void {
    this.#store.update({ ...changes, choose: [] });
    this.#enter(this.#store.state.view === "marking" ? "marking" : "none");
    this.#outlet.show();
  }

  #takeBlame(failure: Failure): boolean {
    const { kind, diagnostic } = failure;
    if (this.#notation.takeBlame(failure)) return true;
    if (kind !== "syntax") return false;
    const isInWork = this.#store.state.view === "marking" && diagnostic.span?.file !== "equations";
    (isInWork ? this.#work : this.#equations).refuse(diagnostic);
    return true;
  }

  #solve(): void {
    this.#enter("solution");
    const options = optionsOf(this.#store.state);
    void this.#outlet.expect(
      () => this.#calls.unify(this.#equations.input.value, options),
      (solution) => this.#outlet.show(sheet(solution, options, UNIFIABLE)),
      (failure) => this.#takeBlame(failure),
    );
  }

  #mark(): void {
    this.#enter("marking");
    const options = optionsOf(this.#store.state);
    void this.#outlet.expect(
      () => this.#calls.mark(this.#equations.input.value, this.#work.input.value, options),
      (solution) => {
        this.#outlet.show(sheet(solution, options, ["Right", "Not right yet"]));
        this.#outlet.element.scrollIntoView({ block: "nearest" });
      },
      (failure) => this.#takeBlame(failure),
    );
  }

  #setExercise(): void {
    const { state } = this.#store;
    const { equations, work, level } = state;
    const seed = Math.floor(Math.random() * 2 ** 32);
    const takeBack = () => {
      this.#pose({ equations, work });
      this.#equations.input.focus();
    };
    void this.#outlet.expect(
      // A set of three has one of each level.
      () => this.#calls.exercises(LEVELS.length, seed, spellingOf(state)),
      (exercises) => {
        const exercise = (exercises[LEVELS.indexOf(level)] ?? "").replace(/^\{(.*)\}$/, "$1");
        this.#pose({ equations: exercise, work: "" });
        const task = "Find a most general unifier of the new equation, or show that there is none.";
        const undo = button({ class: "button quiet" }, takeBack, "Bring back the last one");
        const content = [element("div", { class: "wb-task" }, element("p", {}, task), undo)];
        this.#outlet.show({ content, spoken: `${task} ${exercise}` });
      },
      (failure) => this.#notation.takeBlame(failure),
    );
  }
}
