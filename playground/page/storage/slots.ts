// The stored values other than files: the history, the settings, and what each tab has in view.

import { Shelf, type Subject } from "./shelf.js";

const LONGEST_HISTORY = 200;
/** In characters, for the whole history. It must leave the room to the files. */
const LARGEST_HISTORY = 200_000;

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
export const isTexts = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((it) => typeof it === "string");

/** One value that all tabs share. If it cannot be stored, it is kept for as long as the page is open. */
export class Slot<T> implements Subject {
  readonly #shelf: Shelf;
  readonly #key: string;
  readonly #isValid: (value: unknown) => value is T;
  #unsaved?: T;

  constructor(shelf: Shelf, key: string, isValid: (value: unknown) => value is T) {
    this.#shelf = shelf;
    this.#key = key;
    this.#isValid = isValid;
  }

  get(): T | undefined {
    const reading = this.#shelf.read(this.#key, this.#isValid);
    return this.#unsaved ?? (reading.state === "good" ? reading.value : undefined);
  }

  set(value: T): void {
    const { state } = this.#shelf.read(this.#key, this.#isValid);
    const isSaved = (state === "good" || state === "absent") && this.#shelf.write(this.#key, value, this);
    this.#unsaved = isSaved ? undefined : value;
  }

  save(): void {
    if (this.#unsaved !== undefined) this.set(this.#unsaved);
  }
}

/** A record that each tab keeps for itself through a reload. A new tab starts from the latest. */
export class TabSlot {
  readonly #slots: Slot<Record<string, unknown>>[];
  #value: Record<string, unknown>;

  constructor(shelf: Shelf, key: string) {
    this.#slots = [new Shelf("sessionStorage"), shelf].map((it) => new Slot(it, key, isRecord));
    this.#value = this.#slots.map((slot) => slot.get()).find(Boolean) ?? {};
  }

  get(field: string): unknown {
    return this.#value[field];
  }

  set(field: string, value: unknown): void {
    this.#value = { ...this.#value, [field]: value };
    for (const slot of this.#slots) slot.set(this.#value);
  }
}

/** The queries of all tabs, the oldest first. */
export class History {
  readonly #slot: Slot<string[]>;

  constructor(shelf: Shelf) {
    this.#slot = new Slot(shelf, "history", isTexts);
  }

  all(): string[] {
    return this.#slot.get() ?? [];
  }

  add(goal: string): void {
    const goals = [...this.all().filter((it) => it !== goal), goal].slice(-LONGEST_HISTORY);
    let size = goals.join("").length;
    while (size > LARGEST_HISTORY && goals.length > 1) size -= goals.shift()?.length ?? 0;
    this.#slot.set(goals);
  }
}
