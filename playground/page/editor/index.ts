// The program editor, the query field and the colouring of Prolog text, as the rest of the page sees them.

import { ProgramEditor } from "./program-editor.js";
import type { Editor, EditorOptions } from "./types.js";

export { colour } from "./colouring.js";
export { createQueryField } from "./query-field.js";
export type * from "./types.js";

export function createEditor(parent: HTMLElement, options: EditorOptions): Editor {
  return new ProgramEditor(parent, options);
}
