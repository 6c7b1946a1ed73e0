// The body of an entry: text that a program has written, between blocks such as answers and messages.
//
// A program that animates moves the cursor back and writes again. There is no grid of cells here, so
// what it then writes replaces all the text after the cursor. The cursor never goes back over a block.

import { element } from "../dom.js";
import { CAPACITY, laterHalf, weightOf } from "../engine/backlog.js";
import type { Motion } from "./ansi.js";

interface Part {
  text: string;
  isBlock: boolean;
  weight: number;
  draw(text: string): HTMLElement;
  /** Only the last parts lack one, until `show`. Text that is erased before then costs no element. */
  node?: HTMLElement;
}

export class Screen {
  readonly element = element("div", { class: "entry-body" });
  /** The oldest first. */
  #parts: Part[] = [];
  /** How far the cursor is from the end of the text, in lines and in characters. */
  #cursor = { up: 0, left: 0 };
  /** Of all the parts. */
  weight = 0;

  /** @param text What the block says, by which it is weighed. */
  addBlock(text: string, draw: () => HTMLElement): void {
    this.#cursor = { up: 0, left: 0 };
    this.#add(text, true, draw);
  }

  write(text: string, draw: (text: string) => HTMLElement): void {
    // The end of a line takes the cursor down again, and leaves that line as it is.
    let start = 0;
    for (; this.#cursor.up > 0 && text[start] === "\n"; start++) this.#cursor.up--;
    if (start === text.length) return;
    if (text[start] === "\n") this.#cursor.left = 0;
    this.#erase();
    this.#add(text.slice(start), false, draw);
  }

  move({ up, left, erases }: Motion): void {
    this.#cursor.up += up;
    this.#cursor.left += left;
    if (erases) this.#erase();
  }

  clear(): void {
    this.element.replaceChildren();
    [this.#parts, this.weight] = [[], 0];
  }

  /** Brings the page up to date, and says whether old parts were dropped to make room. */
  show(): boolean {
    const before = this.weight;
    let dropped = 0;
    for (const part of this.#parts) {
      if (!part.node || this.weight <= CAPACITY) break;
      // A long text may be all the output there is, so it keeps its end if that makes room enough.
      if (!part.isBlock && part.weight > CAPACITY / 2 && this.weight - part.weight / 2 < CAPACITY) {
        this.#halve(part);
        break;
      }
      part.node.remove();
      this.weight -= part.weight;
      dropped++;
    }
    this.#parts.splice(0, dropped);
    const added = this.#parts.slice(this.#parts.findLastIndex(({ node }) => node) + 1);
    this.element.append(...added.map((part) => (part.node = part.draw(part.text))));
    return this.weight < before;
  }

  #halve(part: Part): void {
    const text = laterHalf(part.text);
    const [weight, node] = [weightOf(text), part.draw(text)];
    part.node?.replaceWith(node);
    this.weight -= part.weight - weight;
    Object.assign(part, { text, weight, node });
  }

  #add(text: string, isBlock: boolean, draw: Part["draw"]): void {
    const weight = weightOf(text);
    this.#parts.push({ text, isBlock, weight, draw });
    this.weight += weight;
  }

  /** Removes the text after the cursor. */
  #erase(): void {
    for (let part; (part = this.#parts.at(-1)) && !part.isBlock;) {
      const end = this.#walkBack(part.text);
      if (end === part.text.length) break;
      const loss = end ? weightOf(part.text.slice(end)) - weightOf("") : part.weight;
      part.node?.remove();
      part.node = undefined;
      part.text = part.text.slice(0, end);
      part.weight -= loss;
      this.weight -= loss;
      if (end) break;
      this.#parts.pop();
    }
    this.#cursor = { up: 0, left: 0 };
  }

  /** Gives the cursor's offset in the last text, and takes the distance to there off the cursor. */
  #walkBack(text: string): number {
    const cursor = this.#cursor;
    let end = text.length;
    while (end > 0 && cursor.left > 0) {
      if (text[end - 1] !== "\n") cursor.left--;
      else if (cursor.up > 0) cursor.up--;
      else break;
      end -= (text.codePointAt(end - 2) ?? 0) > 0xffff ? 2 : 1;
    }
    return end;
  }
}
