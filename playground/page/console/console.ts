// The `?-` prompt and its transcript. The full page and an embedded example each have one.

import type { Span, View } from "herbrand";
import { button, element, type Child } from "../dom.js";
import { colour, createQueryField, type Editor, type QueryField } from "../editor/index.js";
import type { Bounds, Files, Program, Result } from "../engine/protocol.js";
import { nameAt } from "../files/names.js";
import { caption, iconButton } from "../widgets/buttons.js";
import { icon } from "../widgets/icons.js";
import { menuButton, type MenuItem } from "../widgets/menu.js";
import type { Locator } from "./message.js";
import { Runner } from "./runner.js";
import { Transcript } from "./transcript.js";
import { VIEW_ORDER, VIEWS } from "./views.js";

export interface Drawing extends Result<"explain"> {
  view: View;
  goal: string;
  bounds: Bounds;
  /** As they were when it was drawn. */
  files: Files;
}

export interface ConsoleOptions {
  editor: Editor;
  program(): Program;
  history: { all(): readonly string[]; add(goal: string): void };
  /** Shows a place in one of the files. */
  goTo(span: Span): void;
  onDrawing(drawing: Drawing): void;
  /** The transcript should be brought into view. */
  onAttention?(): void;
  /** The text at the prompt has changed. */
  onDraft?(text: string): void;
  /** Shown while the transcript is empty. */
  welcome?: HTMLElement;
  /** For an embedded example: the query stays at the prompt, and each run replaces the last. */
  isBrief?: boolean;
}

/** A longer query is abbreviated in its heading. */
const LONGEST_HEADING = 2000;

export class Console {
  readonly transcript: Transcript;
  readonly prompt = element("div", { class: "prompt" });
  readonly #options: ConsoleOptions;
  readonly #runner: Runner;
  readonly #field: QueryField;
  #lastGoal = "";

  constructor(options: ConsoleOptions) {
    this.#options = options;
    const locate: Locator = (span) => {
      const file = nameAt(span.file);
      return options.editor.getText(file) === undefined ? undefined : () => options.goTo({ ...span, file });
    };
    this.transcript = new Transcript(locate, options.welcome);
    this.#runner = new Runner({
      transcript: this.transcript,
      program: options.program,
      locate,
      onAttention: () => options.onAttention?.(),
      // On a phone, the field would bring up the keyboard over the answer.
      onFocusLost: () =>
        (matchMedia("(pointer: coarse)").matches ? this.transcript.element : this.#field).focus(),
    });

    const holder = element("div", { class: "prompt-field" });
    this.prompt.append(
      element(
        "div",
        { class: "prompt-box" },
        element("span", { class: "sign code", "aria-hidden": "true" }, "?-"),
        holder,
      ),
      button(
        { class: "button primary", title: "Run the query (Enter)" },
        () => this.#submit(),
        icon("run"),
        "Run",
      ),
      menuButton(
        { class: "button", title: "Explain the query" },
        () => this.#explanations(() => this.#takeDraft() || this.#lastGoal),
        ...caption("tree", "Explain"),
      ),
    );
    this.#field = createQueryField(holder, {
      editor: options.editor,
      label: "Query",
      placeholder: "Ask a query",
      history: () => options.history.all(),
      onSubmit: (text) => (text.trim() === "" && this.#next()) || this.#submit(),
      onChange: (text) => (this.#replyByKey(text) ? this.setDraft("") : options.onDraft?.(text)),
    });
    addEventListener("keydown", (event) => this.#pressKey(event));
  }

  get draft(): string {
    return this.#field.getText();
  }

  /** The query at the prompt, or else the last one that was run. */
  get goal(): string {
    return this.draft.trim() || this.#lastGoal;
  }

  setDraft(text: string): void {
    this.#field.setText(text);
    this.#options.onDraft?.(text);
  }

  /** Puts a query at the prompt. What stood there goes into the history. */
  offer(goal: string): void {
    if (this.draft.trim()) this.#options.history.add(this.draft.trim());
    this.setDraft(goal);
  }

  focus(): void {
    this.#field.focus();
  }

  /** Runs the query at the prompt, or else the last one again. */
  rerun(): void {
    this.run(this.#takeDraft() || this.#lastGoal);
  }

  /** With no goal it loads the program, which runs its directives. */
  run(goal: string, trace = false): void {
    if (!goal) return this.restart();
    this.#options.onAttention?.();
    void this.#runner.query(this.#queryHeading(goal, trace && "Trace"), goal, trace);
  }

  /** Settles when the drawing has been handed over, or could not be made. */
  async explain(view: View, goal: string, bounds: Bounds = {}): Promise<void> {
    const { files } = this.#options.program();
    const drawing = await this.#runner.explain(
      this.#queryHeading(goal, VIEWS[view].name),
      view,
      goal,
      bounds,
    );
    if (drawing) this.#options.onDrawing({ ...drawing, view, goal, bounds, files });
  }

  restart(): void {
    this.#options.onAttention?.();
    void this.#runner.restart(this.#heading(element("span", { class: "title" }, "A fresh start")));
  }

  test(): void {
    this.#options.onAttention?.();
    void this.#runner.test(
      this.#heading(element("span", { class: "title" }, `Tests of ${this.#options.program().main}`)),
    );
  }

  stop(): void {
    this.#runner.stop();
  }

  /** Ends the running query, and has the next one start afresh. */
  forgetProgram(): void {
    this.#runner.stop();
    this.#runner.forgetProgram();
  }

  clear(): void {
    this.transcript.clear(this.#runner.entry);
  }

  #next(): boolean {
    return this.#runner.controls.reply("more", "next");
  }

  /** Takes a terminal's keys for an answer that waits, and says whether `key` was one. */
  #replyByKey(key: string): boolean {
    if (key === ";" || key === " ") return this.#next();
    if (key !== "." || !this.#runner.controls.isAsking("more")) return false;
    this.stop();
    return true;
  }

  #submit(): void {
    this.run(this.#takeDraft());
  }

  #takeDraft(): string {
    const goal = this.draft.trim();
    if (!this.#options.isBrief) this.setDraft("");
    return goal;
  }

  #pressKey(event: KeyboardEvent): void {
    const target = event.target as Element;
    if (event.defaultPrevented || target.closest("dialog")) return;
    if ((event.key === "Escape" || isInterrupt(event)) && !target.closest("#editor")) this.stop();
    else if (event.key === ";" && !target.closest("input, textarea, [contenteditable]")) this.#next();
  }

  #explanations(takeGoal: () => string): MenuItem[] {
    const withGoal = (act: (goal: string) => unknown) => (): void => {
      const goal = takeGoal();
      if (goal) return void act(goal);
      this.transcript.settle("Write a query first.");
      this.focus();
    };
    return [
      ...VIEW_ORDER.map((view) => ({
        label: VIEWS[view].name,
        detail: VIEWS[view].detail,
        run: withGoal((goal) => this.explain(view, goal)),
      })),
      {
        label: "Trace",
        detail: "Step through the ports of each call",
        run: withGoal((goal) => this.run(goal, true)),
      },
    ];
  }

  /** It also notes the goal as the last one. */
  #queryHeading(goal: string, badge: string | false): HTMLElement {
    this.#lastGoal = goal;
    this.#options.history.add(goal);
    // The heading has a `?-` of its own.
    const bare = goal.replace(/^\?-\s*/, "");
    const text = bare.length > LONGEST_HEADING ? `${bare.slice(0, LONGEST_HEADING)}…` : bare;
    return this.#heading(
      element("code", { class: "goal" }, element("span", { class: "sign" }, "?- "), colour(text)),
      badge && element("span", { class: "badge" }, badge),
      iconButton("again", "Run again", () => this.run(goal)),
      menuButton(
        { "aria-label": "Explain this query" },
        () => this.#explanations(() => goal),
        ...caption("tree", "Explain"),
      ),
    );
  }

  #heading(...children: Child[]): HTMLElement {
    if (this.#options.isBrief) this.transcript.clear();
    return element("div", { class: "entry-heading" }, ...children);
  }
}

/** Ctrl-C, with nothing selected that it could copy. */
function isInterrupt({ key, ctrlKey, target }: KeyboardEvent): boolean {
  if (key !== "c" || !ctrlKey) return false;
  const isField = target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement;
  return isField ? target.selectionStart === target.selectionEnd : getSelection()?.isCollapsed !== false;
}
