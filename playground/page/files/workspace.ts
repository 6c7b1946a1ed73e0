// The visitor's files. Each change is saved at once, and those of other tabs are taken in as they come.

import type { Files } from "../engine/protocol.js";
import {
  descendsFrom,
  keyOf,
  newWriter,
  Revisions,
  writersAfter,
  type Revision,
} from "../storage/revisions.js";
import type { Shelf, Subject } from "../storage/shelf.js";
import { clash, freeName, isFileName } from "./names.js";

/** What has happened to the files. The visitor's own typing is not reported. */
export type Change =
  | { kind: "text"; name: string; text: string }
  | { kind: "renamed"; name: string; newName: string }
  | { kind: "removed"; name: string; text: string; isByOtherTab: boolean }
  /** Two tabs have changed `name` at once, and the other's version is now `copy`. */
  | { kind: "forked"; name: string; copy: string };

interface File extends Subject {
  name: string;
  text: string;
  readonly created: number;
  readonly writer: string;
  saves: number;
  /** The revision that it was last read from or saved as. */
  stored?: Revision;
  isUnsaved: boolean;
}

export class Workspace {
  readonly #shelf: Shelf;
  readonly #revisions: Revisions;
  readonly #onChange: (change: Change) => void;
  #files: File[] = [];

  constructor(shelf: Shelf, onChange: (change: Change) => void) {
    this.#shelf = shelf;
    this.#revisions = new Revisions(shelf);
    this.#onChange = onChange;
  }

  get names(): string[] {
    return this.#files.map(({ name }) => name);
  }

  get texts(): Files {
    return Object.fromEntries(this.#files.map(({ name, text }) => [name, text]));
  }

  /** The texts that would be lost if the page were closed. */
  get unsavedTexts(): string[] {
    return this.#files.filter(({ isUnsaved }) => isUnsaved).map(({ text }) => text);
  }

  /** Adds a file, under another name if its own is taken, and gives the name. */
  add(name: string, text: string): string {
    const created = Math.max(Date.now(), ...this.#files.map((file) => file.created + 1));
    const file = this.#admit({ name, text, created });
    this.#save(file);
    return file.name;
  }

  /**
   * Adds the files of a program from elsewhere, unless they are here already, and gives the name that each
   * has here. If a name is taken, several files go into a new folder, where they still find each other.
   */
  addProgram(files: Files, folder: string): Map<string, string> {
    const entries = Object.entries(files);
    const [only] = entries;
    if (only && entries.length === 1) {
      const [name, text] = only;
      const same = this.#files.find(
        (file) => file.text === text && file.name.startsWith(name.replace(/\.\w+$/, "")),
      );
      return new Map([[name, same?.name ?? this.add(name, text)]]);
    }
    const fits = (name: string, text: string): boolean =>
      this.#files.every((file) => !clash(file.name, name) || (file.name === name && file.text === text));
    let prefix = "";
    for (let count = 1; !entries.every(([name, text]) => fits(prefix + name, text)); count++) {
      prefix = count === 1 ? `${folder}/` : `${folder}_${count}/`;
    }
    const place = (name: string, text: string): string => {
      const moved = isFileName(prefix + name) ? prefix + name : name;
      return this.#find(moved)?.text === text ? moved : this.add(moved, text);
    };
    return new Map(entries.map(([name, text]) => [name, place(name, text)]));
  }

  edit(name: string, text: string): void {
    const file = this.#find(name);
    if (file) this.#save(Object.assign(file, { text }));
  }

  /** The new name must be free. */
  rename(name: string, newName: string): void {
    const file = this.#find(name);
    if (!file) return;
    this.#setName(file, newName);
    this.#save(file);
  }

  remove(name: string): void {
    const file = this.#find(name);
    if (!file) return;
    if (file.stored) this.#revisions.remove(file.stored);
    this.#drop(file, false);
  }

  /** Stores everything again, for when the storage has been emptied under the page. */
  saveAll(): void {
    for (const file of this.#files) this.#save(file);
  }

  /** Takes in what is stored. */
  refresh(): void {
    const unclaimed = new Map(this.#revisions.latest().map((revision) => [keyOf(revision), revision]));
    const outdated = this.#files.filter(({ stored }) => stored && !unclaimed.delete(keyOf(stored)));
    // An unsaved text stays as it is, and what another tab has made of its file becomes a second one.
    for (const file of outdated.filter(({ isUnsaved }) => !isUnsaved)) {
      const heir = [...unclaimed.values()].find((it) => file.stored && descendsFrom(it, file.stored));
      if (heir && unclaimed.delete(keyOf(heir))) this.#adopt(file, heir);
      else this.#drop(file, true);
    }
    for (const revision of unclaimed.values()) {
      const { name } = this.#admit(revision, revision);
      if (name !== revision.name) this.#onChange({ kind: "forked", name: revision.name, copy: name });
    }
  }

  #find(name: string): File | undefined {
    return this.#files.find((file) => file.name === name);
  }

  #admit({ name, text, created }: Omit<Revision, "writers">, stored?: Revision): File {
    const file: File = {
      save: () => this.#save(file),
      name: freeName(name, this.names),
      text,
      created,
      writer: newWriter(),
      saves: 0,
      stored,
      isUnsaved: false,
    };
    this.#files.push(file);
    this.#onChange({ kind: "text", name: file.name, text });
    return file;
  }

  #adopt(file: File, revision: Revision): void {
    const others = this.names.filter((name) => name !== file.name);
    if (revision.name !== file.stored?.name) this.#setName(file, freeName(revision.name, others));
    file.stored = revision;
    file.text = revision.text;
    this.#onChange({ kind: "text", name: file.name, text: file.text });
  }

  #setName(file: File, newName: string): void {
    const { name } = file;
    file.name = newName;
    if (name !== newName) this.#onChange({ kind: "renamed", name, newName });
  }

  #drop(file: File, isByOtherTab: boolean): void {
    this.#files = this.#files.filter((other) => other !== file);
    this.#shelf.excuse(file);
    this.#onChange({ kind: "removed", name: file.name, text: file.text, isByOtherTab });
  }

  #save(file: File): void {
    const { name, text, created, stored } = file;
    const revision = { name, text, created, writers: writersAfter(stored, file.writer, ++file.saves) };
    file.isUnsaved = !this.#revisions.replace(stored, revision, file);
    if (!file.isUnsaved) file.stored = revision;
  }
}
