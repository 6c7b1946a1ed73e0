// Labelled controls, and the message that stands under a field when the engine refuses its text.

import type { Diagnostic } from "herbrand";
import { element, fill, type Attributes, type Child } from "../dom.js";
import { withCode } from "../editor/prose.js";

/** So much of a long line is shown on each side of a fault. */
const EXCERPT = 24;

let made = 0;
export const freshId = () => `workbench-${++made}`;

function excerptOf(text: string, { span }: Diagnostic): Child {
  const line = span && text.split("\n")[span.line - 1];
  if (!span || !line?.trim()) return undefined;
  const characters = [...line];
  const from = span.column - 1;
  const to = Math.min(from + EXCERPT, span.endLine === span.line ? span.endColumn - 1 : Infinity);
  const part = (start: number, end: number) => characters.slice(Math.max(0, start), end).join("");
  const before = (from > EXCERPT ? "…" : "") + part(from - EXCERPT, from);
  const after = part(to, to + EXCERPT) + (characters.length > to + EXCERPT ? "…" : "");
  return element("pre", {}, before, element("mark", {}, part(from, to) || " "), after);
}

/** A diagnostic about `text`. */
export function faultOf(diagnostic: Diagnostic, text = ""): HTMLElement {
  return element(
    "div",
    { class: "wb-fault", role: "alert" },
    element("strong", {}, ...withCode(diagnostic.message)),
    excerptOf(text, diagnostic),
    ...diagnostic.help.map((line) => element("p", {}, ...withCode(line))),
  );
}

export interface TextFieldOptions {
  label: string;
  value: string;
  onInput: (text: string) => void;
  /** Makes it a text area of at least so many rows. */
  rows?: number;
  placeholder?: string;
}

export class TextField {
  readonly element: HTMLElement;
  readonly input: HTMLInputElement | HTMLTextAreaElement;
  /** What stands under the field. */
  readonly hint = element("p", { class: "wb-hint", id: freshId() });
  readonly #fault = element("div", { id: freshId() });

  constructor({ label, value, onInput, rows, placeholder }: TextFieldOptions) {
    const id = freshId();
    const attributes: Attributes = {
      id,
      class: "field code",
      placeholder,
      spellcheck: "false",
      autocapitalize: "off",
      autocorrect: "off",
      autocomplete: "off",
      "aria-describedby": `${this.#fault.id} ${this.hint.id}`,
    };
    this.input = rows ? element("textarea", { ...attributes, rows }) : element("input", attributes);
    this.input.value = value;
    if (rows) this.input.style.setProperty("--rows", `${rows}`);
    this.input.addEventListener("input", () => {
      this.accept();
      onInput(this.input.value);
    });
    const caption = element("label", { for: id }, label);
    this.element = element("div", { class: "wb-field" }, caption, this.input, this.#fault, this.hint);
  }

  refuse(diagnostic: Diagnostic): void {
    this.input.setAttribute("aria-invalid", "true");
    fill(this.#fault, faultOf(diagnostic, this.input.value));
  }

  accept(): void {
    this.input.removeAttribute("aria-invalid");
    fill(this.#fault);
  }
}

/** `titles` are by value, in the order of the menu. */
export function menu<Value extends string>(
  attributes: Attributes,
  titles: Record<Value, string>,
  value: Value,
  onChange: (value: Value) => void,
): HTMLSelectElement {
  const options = Object.entries<string>(titles).map(([name, title]) =>
    element("option", { value: name }, title),
  );
  const select = element("select", { class: "field", ...attributes }, ...options);
  select.value = value;
  select.addEventListener("change", () => onChange(select.value as Value));
  return select;
}

export function checkbox(isChecked: boolean, onChange: (isChecked: boolean) => void): HTMLInputElement {
  const input = element("input", { type: "checkbox", checked: isChecked });
  input.addEventListener("change", () => onChange(input.checked));
  return input;
}

/** Radio buttons that look like a row of buttons. */
export function choices<Value extends string>(
  attributes: Attributes,
  all: readonly { name: Value; title: string }[],
  value: Value,
  onChange: (value: Value) => void,
): HTMLElement {
  const group = freshId();
  const labels = all.map(({ name, title }) => {
    const input = element("input", { type: "radio", name: group, checked: name === value });
    input.addEventListener("change", () => onChange(name));
    return element("label", {}, input, title);
  });
  return element("div", { role: "radiogroup", ...attributes }, ...labels);
}

/** A form that is also submitted by Ctrl-Enter or Cmd-Enter, since Enter in a text area adds a line. */
export function form(onSubmit: () => unknown, ...children: Child[]): HTMLFormElement {
  const made = element("form", { class: "wb-form" }, ...children);
  const submit = (event: Event) => {
    event.preventDefault();
    event.stopPropagation();
    onSubmit();
  };
  made.addEventListener("submit", submit);
  made.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) submit(event);
  });
  return made;
}
