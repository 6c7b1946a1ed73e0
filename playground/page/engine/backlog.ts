// Output that waits to be sent or shown. It keeps only the newest, so endless output takes bounded room.

import type { Diagnostic } from "herbrand";

export type Item =
  | { kind: "output" | "error" | "echo"; text: string }
  /** An embedded example leaves out the routine ones. */
  | { kind: "note"; text: string; isRoutine?: boolean }
  | { kind: "answer"; text: string; isLast: boolean }
  | { kind: "message"; text: string; diagnostic: Diagnostic };

export interface Batch {
  items: Item[];
  /** Whether something before the items has been dropped. */
  hasGap: boolean;
}

/** The weight that one query's output may have: about 2,500 short lines. */
export const CAPACITY = 150_000;
/** What a line or an element costs to lay out, in characters. */
const OVERHEAD = 50;
/** The same for a character that may need another font, such as a Chinese one or an emoji. */
const RARE = 7;
const LONGEST_TEXT = 20_000;

/** The longest end of a text that weighs at most `room`, and its weight. An escape or a backspace starts an element. */
function tailOf(text: string, room: number): [tail: string, weight: number] {
  let [start, weight] = [text.length, OVERHEAD];
  while (start > 0 && weight < room) {
    const character = text.charAt(--start);
    weight += "\n\x1b\b".includes(character) ? OVERHEAD : character < "\u0800" ? 1 : RARE;
  }
  return [text.slice(start), weight];
}

/** What is left of a line that has lost its start is dropped too. */
function fromWholeLine(tail: string): string {
  return tail.replace(/^.{0,200}\n(?=[^])/, "");
}

/** The end of a text, with about half of its weight. */
export function laterHalf(text: string): string {
  return fromWholeLine(tailOf(text, weightOf(text) / 2)[0]);
}

/** What a program writes can be joined and cut anywhere. */
function isWriting({ kind }: Item): boolean {
  return kind === "output" || kind === "error";
}

export function weightOf(text: string): number {
  return tailOf(text, Infinity)[1];
}

/** An answer or a message, short enough to show. */
export function clip(text: string): string {
  const excess = text.length - LONGEST_TEXT;
  return excess > 0
    ? `${text.slice(0, LONGEST_TEXT)}… (${excess.toLocaleString("en")} more characters)`
    : text;
}

export class Backlog {
  #items: Item[] = [];
  #hasGap = false;
  /** At most the weight of the items, and cheaper to keep count of. */
  #size = 0;

  get isEmpty(): boolean {
    return !this.#items.length;
  }

  add(item: Item): void {
    const last = this.#items.at(-1);
    if (last?.kind === item.kind && isWriting(item)) last.text += item.text;
    else {
      this.#items.push({ ...item });
      this.#size += OVERHEAD;
    }
    this.#size += item.text.length;
    if (this.#size > 4 * CAPACITY) this.#trim();
  }

  addBatch({ items, hasGap }: Batch): void {
    if (hasGap) [this.#items, this.#hasGap, this.#size] = [[], true, 0];
    for (const item of items) this.add(item);
  }

  take(): Batch {
    this.#trim();
    const batch = { items: this.#items, hasGap: this.#hasGap };
    [this.#items, this.#hasGap, this.#size] = [[], false, 0];
    return batch;
  }

  #trim(): void {
    const kept: Item[] = [];
    this.#size = 0;
    for (const item of this.#items.toReversed()) {
      const [tail, weight] = tailOf(item.text, CAPACITY - this.#size);
      this.#size += weight;
      if (tail.length === item.text.length || (tail && !isWriting(item))) {
        kept.push(item);
        continue;
      }
      if (tail) kept.push({ ...item, text: fromWholeLine(tail) });
      this.#hasGap = true;
      break;
    }
    this.#items = kept.reverse();
  }
}
