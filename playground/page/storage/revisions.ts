// Files in storage, kept so that two tabs can never overwrite each other.
//
// Storage has no locks, and a tab may write before it has heard of another's write. So no key is ever
// written twice. A save stores a new revision under a new key, and then removes the one that it
// replaces. Each revision lists those that it descends from, as a dotted version vector. If two tabs
// save at once, neither revision descends from the other, and both remain, as two files.

import { isFileName } from "../files/names.js";
import type { Shelf, Subject } from "./shelf.js";
import { isRecord } from "./slots.js";

const PREFIX = "file:";
/** A revision that forgets a writer may leave a needless copy, but loses nothing. */
const MOST_WRITERS = 32;

export interface Revision {
  name: string;
  text: string;
  /** Orders the files. */
  created: number;
  /** Each writer of the file, with its number of saves. The last made this revision. */
  writers: [writer: string, saves: number][];
}

function isRevision(value: unknown): value is Revision {
  if (!isRecord(value)) return false;
  const { name, text, created, writers } = value;
  const isWriter = (it: unknown): boolean =>
    Array.isArray(it) && typeof it[0] === "string" && Number.isInteger(it[1]);
  const hasWriters = Array.isArray(writers) && writers.length > 0 && writers.every(isWriter);
  return (
    typeof name === "string" &&
    isFileName(name) &&
    typeof text === "string" &&
    typeof created === "number" &&
    hasWriters
  );
}

export function keyOf({ writers }: Revision): string {
  return PREFIX + writers.at(-1)?.join(".");
}

/** It holds of a revision and itself. */
export function descendsFrom(later: Revision, earlier: Revision): boolean {
  const [writer, saves = 0] = earlier.writers.at(-1) ?? [];
  return later.writers.some(([other, count]) => other === writer && count >= saves);
}

/** A writer stands for one file in one tab. */
export function newWriter(): string {
  return [...crypto.getRandomValues(new Uint32Array(2))].map((it) => it.toString(36)).join("");
}

/** The writers of the revision that follows one. */
export function writersAfter(
  earlier: Revision | undefined,
  writer: string,
  saves: number,
): Revision["writers"] {
  const others = earlier?.writers.filter(([other]) => other !== writer) ?? [];
  return [...others.slice(1 - MOST_WRITERS), [writer, saves]];
}

export class Revisions {
  readonly #shelf: Shelf;
  /** What has been read, by key. A key's value never changes. */
  #known = new Map<string, Revision>();

  constructor(shelf: Shelf) {
    this.#shelf = shelf;
  }

  /** The revisions that no other has replaced, the oldest file first. */
  latest(): Revision[] {
    const known = new Map<string, Revision>();
    for (const key of this.#shelf.keys(PREFIX).sort()) {
      const revision = this.#known.get(key) ?? this.#read(key);
      if (revision) known.set(key, revision);
    }
    this.#known = known;
    const all = [...known.values()];
    // A tab that crashed between its two steps has left one that is replaced.
    const replaced = all.filter((it) =>
      all.some((other) => descendsFrom(other, it) && !descendsFrom(it, other)),
    );
    for (const revision of replaced) this.remove(revision);
    return all.filter((it) => !replaced.includes(it)).sort((a, b) => a.created - b.created);
  }

  /** Says whether it was stored. If not, the earlier revision stays. */
  replace(earlier: Revision | undefined, revision: Revision, subject: Subject): boolean {
    const isStored = this.#shelf.write(keyOf(revision), revision, subject);
    if (isStored && earlier) this.remove(earlier);
    return isStored;
  }

  remove(revision: Revision): void {
    this.#shelf.remove(keyOf(revision));
  }

  #read(key: string): Revision | undefined {
    const reading = this.#shelf.read(
      key,
      (value): value is Revision => isRevision(value) && keyOf(value) === key,
    );
    return reading.state === "good" ? reading.value : undefined;
  }
}
