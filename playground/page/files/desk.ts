// Joins the stored files to the editor and to their tabs, and knows which one is in view.

import { byId } from "../dom.js";
import { createEditor, type Editor } from "../editor/index.js";
import type { Files, Program, Switches } from "../engine/protocol.js";
import { check, help } from "../engine/services.js";
import type { Shelf } from "../storage/shelf.js";
import { notify } from "../widgets/notices.js";
import { FileBar } from "./file-bar.js";
import { unitsOf } from "./names.js";
import { Workspace, type Change } from "./workspace.js";

export interface DeskOptions {
  shelf: Shelf;
  switches(): Switches;
  onRun(): void;
  onShow(name: string, text: string): void;
  /** The text in view has changed. */
  onEdit(text: string): void;
}

export class Desk {
  readonly editor: Editor;
  readonly workspace: Workspace;
  readonly bar: FileBar;
  readonly #options: DeskOptions;

  constructor(options: DeskOptions) {
    this.#options = options;
    this.workspace = new Workspace(options.shelf, (change) => this.#follow(change));
    this.editor = createEditor(byId("editor"), {
      services: { check: (files, main) => check(this.#programFrom(main, files)), help },
      onRun: options.onRun,
      onChange: (name, text) => {
        this.workspace.edit(name, text);
        options.onEdit(text);
      },
    });
    this.bar = new FileBar({
      workspace: this.workspace,
      shown: () => this.shown,
      show: (name) => this.show(name),
      focusEditor: () => this.editor.focus(),
    });
    addEventListener("storage", ({ key }) => (key === null ? this.workspace.saveAll() : this.#refresh()));
    // A page that comes back from the browser's history has heard of no change in between.
    addEventListener("pageshow", ({ persisted }) => persisted && this.#refresh());
  }

  get shown(): string {
    return this.editor.shown ?? "";
  }

  /** What a query runs against: the file in view, or the one that loads it. */
  get program(): Program {
    const [outermost = this.shown] = this.editor.program();
    return this.#programFrom(outermost, this.workspace.texts);
  }

  show(name: string): void {
    const text = this.editor.getText(name);
    if (text === undefined) return;
    this.editor.show(name);
    this.bar.render();
    this.#options.onShow(name, text);
  }

  /** A file of unit tests belongs to the program beside it. */
  #programFrom(outermost: string, files: Files): Program {
    const [names, switches] = [Object.keys(files), this.#options.switches()];
    const tested = names.find((name) => unitsOf(name, names) === outermost);
    return tested
      ? { files, main: tested, units: outermost, switches }
      : { files, main: outermost, switches };
  }

  #refresh(): void {
    this.workspace.refresh();
    this.#showAny();
  }

  /** There is always a file to type in. */
  #showAny(): void {
    if (this.editor.shown === undefined)
      this.show(this.workspace.names.at(-1) ?? this.workspace.add("program.pl", ""));
  }

  #follow(change: Change): void {
    const { editor, workspace } = this;
    const { name } = change;
    if (change.kind === "text") {
      editor.setText(name, change.text);
      if (name === this.shown) this.#options.onEdit(change.text);
    } else if (change.kind === "renamed") {
      editor.rename(name, change.newName);
      this.show(this.shown);
    } else if (change.kind === "forked") {
      notify({
        text: `Two tabs had their own versions of ${name}. Both are kept, and the other is ${change.copy}.`,
      });
    } else {
      editor.close(name);
      const text = change.isByOtherTab ? `${name} was deleted in another tab.` : `Deleted ${name}.`;
      const action = { label: "Undo", run: () => this.show(workspace.add(name, change.text)) };
      if (change.text) notify({ text, topic: `${text} ${change.text}`, action });
      if (!change.isByOtherTab) this.#showAny();
    }
    this.bar.render();
  }
}
