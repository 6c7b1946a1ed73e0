// The `%?-` queries of the file in view, each ready to run.

import { button, element } from "../dom.js";
import { examplesIn } from "../engine/services.js";
import { moveByArrows } from "../widgets/tabs.js";

const MOST_QUERIES = 100;
/** The milliseconds after the last keystroke. */
const DELAY = 300;

export class Suggestions {
  readonly #row = element("div", { class: "chips", role: "toolbar", "aria-label": "Queries in this file" });
  readonly element = element(
    "div",
    { class: "suggestions", hidden: true },
    element("span", { class: "muted" }, "Try"),
    this.#row,
  );
  readonly #run: (goal: string) => void;
  #text = "";
  #shown = "";
  #timer?: ReturnType<typeof setTimeout>;

  constructor(run: (goal: string) => void) {
    this.#run = run;
    moveByArrows(this.#row, () => undefined);
  }

  /** Offers the queries of a text, and gives them. It gives none if another text has come since. */
  async show(text: string): Promise<string[]> {
    clearTimeout(this.#timer);
    this.#text = text;
    const examples = text.includes("%?-") ? await examplesIn(text).catch(() => []) : [];
    if (text !== this.#text) return [];
    const goals = examples.slice(0, MOST_QUERIES).map(({ query }) => query);
    if (goals.join("\n") !== this.#shown)
      this.#row.replaceChildren(...goals.map((goal, index) => this.#chip(goal, index)));
    this.#shown = goals.join("\n");
    this.element.hidden = !goals.length;
    return goals;
  }

  showSoon(text: string): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.show(text), DELAY);
  }

  #chip(goal: string, index: number): HTMLElement {
    return button({ class: "chip code", title: goal, tabindex: index ? -1 : 0 }, () => this.#run(goal), goal);
  }
}
