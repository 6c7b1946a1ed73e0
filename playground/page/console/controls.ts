// The row under a running query: Stop, with Next and All, the tracer's commands, or a field for input.
//
// A group stays in place while the engine works, so that it keeps the focus from one step to the next.

import { button, element } from "../dom.js";
import { icon } from "../widgets/icons.js";

const TRACE_COMMANDS = [
  { key: "c", name: "Creep", help: "Go to the next port" },
  { key: "s", name: "Skip", help: "Go to this goal's exit or failure" },
  { key: "u", name: "Up", help: "Go to the end of the caller" },
  { key: "l", name: "Leap", help: "Go to the next spy point" },
  { key: "r", name: "Retry", help: "Go back to this goal's call" },
  { key: "f", name: "Fail", help: "Make this goal fail" },
  { key: "n", name: "No debug", help: "Go on without the tracer" },
];
/** Abort has no button of its own, since Stop does the same. */
const TRACE_KEYS = [...TRACE_COMMANDS.map(({ key }) => key), "a"];

interface Replies {
  more: "next" | "all";
  /** `null` ends the input. */
  line: string | null;
  trace: string;
}

export type Question = keyof Replies;

export class Controls {
  readonly element: HTMLElement;
  readonly #groups: Record<Question, HTMLElement>;
  readonly #field = element("input", {
    class: "field code",
    "aria-label": "Input for the program",
    placeholder: "Type a line",
    autocapitalize: "off",
    autocomplete: "off",
    spellcheck: "false",
  });
  readonly #busy = element("span", { class: "busy" }, "Running");
  /** It is no note in the transcript, since it holds only until the next line is sent. */
  readonly #hint = element("p", { class: "note hint", role: "status" });
  /** The lines that were sent before the program asked for them. */
  #typedAhead: (string | null)[] = [];
  /** Whether a key has been pressed elsewhere since the engine set to work. */
  #isTypingElsewhere = false;
  #waiting?: { question: Question; give(reply: string | null): void };

  constructor(onStop: () => void) {
    this.#groups = { more: this.#moreGroup(), line: this.#lineGroup(), trace: this.#traceGroup() };
    const stop = button({ class: "button stop", title: "Stop (Esc)" }, onStop, icon("stop"), "Stop");
    this.element = element(
      "div",
      { class: "controls" },
      ...Object.values(this.#groups),
      stop,
      this.#busy,
      this.#hint,
    );
    const noteKey = ({ target }: Event) => (this.#isTypingElsewhere = !this.element.contains(target as Node));
    addEventListener("keydown", noteKey, true);
  }

  /** Readies the row for a new query. */
  reset(): void {
    this.#typedAhead = [];
    this.#field.value = "";
    for (const group of Object.values(this.#groups)) group.hidden = true;
    this.withdraw();
  }

  ask<Asked extends Question>(question: Asked): Promise<Replies[Asked]> {
    return new Promise((resolve) => {
      const give = resolve as (reply: string | null) => void;
      if (question === "line" && this.#typedAhead.length) return give(this.#typedAhead.shift() ?? null);
      const group = this.#groups[question];
      const takesFocus = this.element.contains(document.activeElement) ? group.hidden : question !== "more";
      for (const other of Object.values(this.#groups)) other.hidden = other !== group;
      this.#setWaiting({ question, give });
      if (takesFocus && !this.#isTypingElsewhere) group.querySelector<HTMLElement>("input, button")?.focus();
    });
  }

  /** Says something about the question that is being asked. */
  hint(text: string): void {
    if (this.#waiting) this.#hint.textContent = text;
  }

  isAsking(question: Question): boolean {
    return this.#waiting?.question === question;
  }

  /** Answers the question if it is the one being asked, and says whether it was. */
  reply<Asked extends Question>(question: Asked, reply: Replies[Asked]): boolean {
    const waiting = this.#waiting;
    if (waiting?.question !== question) return false;
    this.withdraw();
    waiting.give(reply);
    return true;
  }

  /** Leaves the question unanswered for ever. */
  withdraw(): void {
    this.#isTypingElsewhere = false;
    this.#setWaiting(undefined);
  }

  #setWaiting(waiting: { question: Question; give(reply: string | null): void } | undefined): void {
    this.#waiting = waiting;
    this.#hint.textContent = "";
    this.element.dataset.state = waiting?.question ?? "running";
    for (const control of this.element.querySelectorAll(".group button"))
      control.ariaDisabled = `${!waiting}`;
  }

  #moreGroup(): HTMLElement {
    const next = (): boolean => this.reply("more", "next");
    return element(
      "div",
      { class: "group" },
      button({ class: "button primary", title: "The next answer (; or Enter at the prompt)" }, next, "Next"),
      button({ title: "The remaining answers" }, () => this.reply("more", "all"), "All"),
    );
  }

  #lineGroup(): HTMLElement {
    const send = (line: string | null): void => {
      if (!this.reply("line", line)) this.#typedAhead.push(line);
    };
    const sendField = (): void => {
      send(this.#field.value);
      this.#field.value = "";
      this.#field.focus();
    };
    this.#field.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && !event.isComposing) sendField();
      else if (event.key === "d" && event.ctrlKey) send(null);
      else return;
      event.preventDefault();
    });
    return element(
      "div",
      { class: "group input" },
      this.#field,
      button({ class: "button primary" }, sendField, "Send"),
      button({ title: "The program reads end_of_file (Ctrl-D)" }, () => send(null), "End input"),
    );
  }

  #traceGroup(): HTMLElement {
    const buttons = TRACE_COMMANDS.map(({ key, name, help }) =>
      button(
        { class: key === "c" ? "button primary" : "button", title: help, "aria-keyshortcuts": key },
        () => this.reply("trace", key),
        name,
        element("kbd", { "aria-hidden": "true" }, key),
      ),
    );
    const group = element(
      "div",
      { class: "group tracer", role: "group", "aria-label": "Tracer" },
      ...buttons,
    );
    group.addEventListener("keydown", (event) => {
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      if (TRACE_KEYS.includes(event.key)) this.reply("trace", event.key);
    });
    return group;
  }
}
