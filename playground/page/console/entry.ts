// One query in the transcript, with its output, answers and messages in the order in which they came.

import { element } from "../dom.js";
import { colour } from "../editor/index.js";
import { Backlog, CAPACITY, weightOf, type Batch, type Item } from "../engine/backlog.js";
import { AnsiReader } from "./ansi.js";
import { messageBlock, type Locator } from "./message.js";

const PORT = /^([ *^]*)(Call|Exit|Redo|Fail|Exception)(?=: \()/m;
/** A longer answer is not worth colouring. */
const LONGEST_COLOURED = 2000;

export class Entry {
  readonly element: HTMLElement;
  readonly #body = element("div", { class: "entry-body" });
  readonly #gap = element("p", { class: "note gap", hidden: true }, "Earlier output was dropped.");
  readonly #backlog = new Backlog();
  readonly #readers = { output: new AnsiReader(), error: new AnsiReader() };
  readonly #locate: Locator;
  readonly #onChange: () => void;
  /** What is shown, the oldest first. */
  #shown: { node: HTMLElement; weight: number }[] = [];
  /** Of all that is shown. */
  weight = 0;

  /** @param onChange Called when there is something for `render` to do. */
  constructor(heading: HTMLElement, locate: Locator, onChange: () => void) {
    this.element = element("div", { class: "entry" }, heading, this.#gap, this.#body);
    this.#locate = locate;
    this.#onChange = onChange;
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
    this.#body.after(block);
    this.weight += block.textContent.length;
  }

  /** Shows what has been added since the last time, and gives it. */
  render(): Item[] {
    const { items, hasGap } = this.#backlog.take();
    const added = items.map((item) => ({ item, weight: weightOf(item) }));
    this.weight += added.reduce((sum, { weight }) => sum + weight, 0);
    let dropped = 0;
    for (const { node, weight } of this.#shown) {
      if (!hasGap && this.weight <= CAPACITY) break;
      node.remove();
      this.weight -= weight;
      dropped++;
    }
    if (hasGap || dropped) this.#gap.hidden = false;
    this.#shown = [
      ...this.#shown.slice(dropped),
      ...added.map(({ item, weight }) => ({ node: this.#nodeOf(item), weight })),
    ];
    this.#body.append(...this.#shown.slice(this.#shown.length - added.length).map(({ node }) => node));
    return items;
  }

  #nodeOf(item: Item): HTMLElement {
    switch (item.kind) {
      case "output":
        return element("span", { class: "output" }, ...this.#readers.output.read(item.text));
      case "error":
        return element(
          "span",
          { class: "output stderr" },
          ...this.#readers.error.read(item.text).flatMap(markPorts),
        );
      case "echo":
        return element("span", { class: "output echo" }, item.text);
      case "note":
        return element("p", { class: item.isRoutine ? "note routine" : "note" }, item.text);
      case "message":
        return messageBlock(item.diagnostic, this.#locate);
      case "answer":
        return answerBlock(item.text, item.isLast);
    }
  }
}

function answerBlock(text: string, isLast: boolean): HTMLElement {
  const kind = text === "false" ? "answer no" : text === "true" ? "answer yes" : "answer";
  const shown = kind === "answer" && text.length <= LONGEST_COLOURED ? colour(text) : text;
  return element("div", { class: kind }, shown, element("span", { class: "muted" }, isLast ? "." : " ;"));
}

/** Colours the names of the ports in the tracer's lines. */
function markPorts(piece: Node | string): (Node | string)[] {
  if (typeof piece !== "string") return [piece];
  // Each match leaves its margin and its port between the pieces of text.
  return piece
    .split(PORT)
    .map((text, index) => (index % 3 === 2 ? element("span", { class: `port ${text}` }, text) : text));
}
