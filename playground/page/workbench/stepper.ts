// A derivation in which the student chooses the equation of each step.

import type { Line, Progress, Solution, Spelling } from "herbrand";
import { button, element } from "../dom.js";
import { freshId } from "./fields.js";
import { formula } from "./formulas.js";
import type { Failure, Outlet, Shown } from "./outlet.js";
import { actionOf } from "./rules.js";
import { card, sheet, table, UNIFIABLE } from "./sheet.js";
import { ruleOptionsOf, type Store } from "./state.js";
import type { Calls } from "./types.js";

export interface Setting {
  calls: Calls;
  store: Store;
  outlet: Outlet;
  equations(): string;
  takeBlame(failure: Failure): boolean;
}

const QUIET = { class: "button quiet" };

const words = (text: string): Line => [{ style: "words", text }];
const math = (text: string): Line => [{ style: "math", text }];

function stepsSoFar({ start, steps }: Progress, spelling: Spelling): HTMLElement {
  const rows = steps.map(({ rule, chosen, equations }, index) => [
    words(`${index + 1}`),
    words(rule),
    math(chosen),
    math(equations),
  ]);
  const headings = ["Step", "Rule", "Chosen", "Equations"].map(words);
  return table([headings, [words("0"), [], [], math(start)], ...rows], spelling);
}

export class Stepper {
  readonly #setting: Setting;

  constructor(setting: Setting) {
    this.#setting = setting;
  }

  /** Shows the derivation after the steps `choose`. With `finish` the engine takes the rest. */
  go(choose: number[], { finish = false, focus = true } = {}): Promise<void> {
    const { calls, store, outlet, takeBlame } = this.#setting;
    const [equations, options] = [this.#setting.equations(), { ...ruleOptionsOf(store.state), choose }];
    const ask = async () => {
      const progress = await calls.derive(equations, options);
      return {
        progress,
        solution: finish || progress.isFinished ? await calls.unify(equations, options) : undefined,
      };
    };
    const show = ({ progress, solution }: Awaited<ReturnType<typeof ask>>) => {
      store.update({ choose });
      // Undo takes back Finish as one step.
      const back = progress.isFinished ? choose.slice(0, -1) : choose;
      const canGoBack = choose.length > 0 || !progress.isFinished;
      outlet.show(
        solution
          ? this.#ending(solution, options, canGoBack && back)
          : this.#choice(progress, options, choose),
      );
      // The button that was pressed has gone, and the focus would go with it.
      const next = solution ? "h3" : ".wb-equation:enabled";
      if (focus) outlet.element.querySelector<HTMLElement>(next)?.focus();
    };
    return outlet.expect(ask, show, takeBlame);
  }

  /** A press while the last is unanswered would be about equations that are no longer there. */
  #button(attributes: Parameters<typeof button>[0], choose: number[], label: string | Node, finish = false) {
    return button(attributes, () => this.#setting.outlet.isBusy || this.go(choose, { finish }), label);
  }

  #ending(solution: Solution, spelling: Spelling, back: number[] | false): Shown {
    const tools = back ? [this.#button(QUIET, back, "Undo"), this.#button(QUIET, [], "Restart")] : [];
    return sheet(solution, spelling, UNIFIABLE, tools);
  }

  #choice(progress: Progress, spelling: Spelling, choose: number[]): Shown {
    const last = progress.steps.at(-1);
    const action = (last && actionOf(last.rule)) ?? "";
    const prompt = element(
      "p",
      { id: freshId(), class: "wb-prompt" },
      "Choose the equation to work on next.",
    );
    const equations = progress.equations.map(({ text, canBeChosen }, index) =>
      this.#button(
        { class: "wb-equation", disabled: !canBeChosen },
        [...choose, index + 1],
        formula(text, spelling),
      ),
    );
    const tools = [
      this.#button({ ...QUIET, disabled: !last }, choose.slice(0, -1), "Undo"),
      this.#button(QUIET, choose, "Finish for me", true),
    ];
    const hasSettled = progress.equations.some(({ canBeChosen }) => !canBeChosen);
    const body = [
      this.#setting.store.state.algorithm !== "rules" &&
        element(
          "p",
          { class: "wb-hint" },
          "These steps are by the rules, the one algorithm here that lets you choose.",
        ),
      last && stepsSoFar(progress, spelling),
      last && element("p", { class: "wb-applied" }, element("strong", {}, `Rule ${last.rule}. `), action),
      prompt,
      element("div", { class: "wb-equations", role: "group", "aria-labelledby": prompt.id }, ...equations),
      hasSettled &&
        element("p", { class: "wb-hint" }, "No rule applies to an equation with a dashed border."),
    ];
    return {
      content: [card(`Step ${progress.steps.length + 1}`, "plain", tools, ...body)],
      spoken: last
        ? `Rule ${last.rule} on ${last.chosen} gives ${last.equations}.`
        : `The equations are ${progress.start}.`,
    };
  }
}
