// What the page gives the editor and the query field, and what it can ask of them.

import type { Analysis, HelpTopic, Span } from "herbrand";

/** What the editor needs of the engine. Any call may fail, and the editor then does without. */
export interface Services {
  /** Checks the file `main` and those that it loads. `files` are texts by name, as the spans must name them. */
  check(files: Record<string, string>, main: string): Promise<Analysis>;
  /** The manual. It is asked for when first needed, and again only after a failure. */
  help(): Promise<HelpTopic[]>;
}

export interface EditorOptions {
  services: Services;
  /** The user has changed a file. It is not called for `setText`. */
  onChange?: (name: string, text: string) => void;
  /** Ctrl-Enter or Cmd-Enter was pressed. */
  onRun?: () => void;
  /** The program that the shown file belongs to has been checked. The spans hold until the next change. */
  onCheck?: (analysis: Analysis) => void;
  /** For an embedded example: as high as its text, with no gutter. Otherwise it fills its parent. */
  compact?: boolean;
}

/** `step` is the clause that a step uses, and `cause` is what pruned a branch. */
export type LightStyle = "step" | "cause";

/** A stretch of a file, in bytes of UTF-8 from 0. `end` is just after it. */
export interface Light {
  file: string;
  start: number;
  end: number;
  style: LightStyle;
}

/** One view of several files. Each keeps its own undo history, selection and scroll. */
export interface Editor {
  /**
   * Adds a file without showing it, or replaces its text by the least change, which keeps the cursor.
   * Every file of the program must be added, or the check of those that load it will miss it.
   */
  setText(name: string, text: string): void;
  getText(name: string): string | undefined;
  /** Shows a file that has been added. */
  show(name: string): void;
  /** The name of the file in view. */
  readonly shown: string | undefined;
  /**
   * The files of the program that the shown file belongs to, which is the one that is checked. The main
   * file comes first: the shown one, unless a directive of another loads it. Those that it loads follow.
   */
  program(): string[];
  rename(name: string, newName: string): void;
  /** Forgets a file. If it was in view, the view is empty and read-only until the next `show`. */
  close(name: string): void;
  /** Shows the span's file, selects the span and takes the focus. It is false if there is no such file. */
  goTo(span: Span): boolean;
  /**
   * Replaces all the lights, so `[]` puts them out. The first one in the shown file is scrolled into
   * view, and the focus stays where it is. A file's lights go out when it is changed.
   */
  light(lights: readonly Light[]): void;
  /** Checks the files again, for when a setting such as the dialect has changed. */
  recheck(): void;
  focus(): void;
  destroy(): void;
}

export interface QueryFieldOptions {
  /** Whose predicates and manual are offered by completion and hover. */
  editor: Editor;
  /** The field's name for screen readers. */
  label: string;
  placeholder?: string;
  /** Enter was pressed, perhaps on an empty field. The text stays until `setText`. */
  onSubmit: (text: string) => void;
  /** The user has changed the text, by typing or by walking the history. It is not called for `setText`. */
  onChange?: (text: string) => void;
  /** Earlier queries, the oldest first. It is read whenever a walk begins. */
  history?: () => readonly string[];
}

/** The field of the `?-` prompt. */
export interface QueryField {
  getText(): string;
  /** Puts the cursor at the end, and ends any walk through the history. */
  setText(text: string): void;
  focus(): void;
  destroy(): void;
}
