// One query in the transcript, with its output, answers and messages in the order in which they came.

import { element } from "../dom.js";
import { colour } from "../editor/index.js";
import { Backlog, type Batch, type Item } from "../engine/backlog.js";
import { AnsiReader } from "./ansi.js";
import { messageBlock, type Locator } from "./message.js";
import { Screen } from "./screen.js";

const PORT = /^([ *^]*)(Call|Exit|Redo|Fail|Exception)(?=: \()/m;
/** A longer answer is not worth colouring. */
const LONGEST_COLOURED = 2000;

export class Entry {
  readonly element: HTMLElement;
  readonly #screen = new Screen();
  readonly #gap = element("p", { class: "note gap", hidden: true }, "Earlier output was dropped.");
  readonly #backlog = new Backlog();
  readonly #readers = { output: new AnsiReader(), error: new AnsiReader() };
  readonly #locate: Locator;
  readonly #onChange: () => void;
  #attachedWeight = 0;

  /** @param onChange Called when there is something for `render` to do. */
  constructor(heading: HTMLElement, locate: Locator, onChange: () => void) {
    this.element = element("div", { class: "entry" }, heading, this.#gap, this.#screen.element);
    this.#locate = locate;
    this.#onChange = onChange;
  }

  /** Of all that is shown. */
  get weight(): number {
    return this.#screen.weight + this.#attachedWeight;
  }

  add(item: Item): void {
    this.#backlog.add(item);
    this.#onChange();
  }

  addBatch(batch: Batch): void {
    this.#backlog.addBatch(batch);
    this.#onChange();
  }

  note(text: string): void {
    this.add({ kind: "note", text });
  }

  /** Puts a block after all that has been added. */
  attach(block: HTMLElement): void {
    this.#onChange();
    this.#screen.element.after(block);
    this.#attachedWeight += block.textContent.length;
  }

  /** Shows what has been added since the last time, and gives it. */
  render(): Item[] {
    const { items, hasGap } = this.#backlog.take();
    if (hasGap) this.#screen.clear();
    for (const item of items) this.#put(item);
    if (this.#screen.show() || hasGap) this.#gap.hidden = false;
    return items;
  }

  #put(item: Item): void {
    const addBlock = (draw: () => HTMLElement): void => this.#screen.addBlock(item.text, draw);
    switch (item.kind) {
      case "output":
      case "error":
        return this.#write(item.kind, item.text);
      case "echo":
        return this.#screen.write(item.text, (text) => element("span", { class: "output echo" }, text));
      case "note":
        return addBlock(() => element("p", { class: item.isRoutine ? "note routine" : "note" }, item.text));
      case "message":
        return addBlock(() => messageBlock(item.diagnostic, this.#locate));
      case "answer":
        return addBlock(() => answerBlock(item.text, item.isLast));
    }
  }

  #write(stream: "output" | "error", written: string): void {
    for (const piece of this.#readers[stream].read(written)) {
      if ("text" in piece) this.#screen.write(piece.text, (text) => outputSpan(stream, piece.classes, text));
      else this.#screen.move(piece);
    }
  }
}

function outputSpan(stream: "output" | "error", classes: string[], text: string): HTMLElement {
  const span =
    stream === "error"
      ? element("span", { class: "output stderr" }, ...markPorts(text))
      : element("span", { class: "output" }, text);
  span.classList.add(...classes);
  return span;
}

function answerBlock(text: string, isLast: boolean): HTMLElement {
  const kind = text === "false" ? "answer no" : text === "true" ? "answer yes" : "answer";
  const shown = kind === "answer" && text.length <= LONGEST_COLOURED ? colour(text) : text;
  return element("div", { class: kind }, shown, element("span", { class: "muted" }, isLast ? "." : " ;"));
}

/** Colours the names of the ports in the tracer's lines. */
function markPorts(piece: string): (Node | string)[] {
  // Each match leaves its margin and its port between the pieces of text.
  return piece
    .split(PORT)
    .map((text, index) => (index % 3 === 2 ? element("span", { class: `port ${text}` }, text) : text));
}
