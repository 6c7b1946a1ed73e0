// The program editor, the query field and the colouring of Prolog text, as the rest of the page sees them.

import type { Editor, EditorOptions, QueryField, QueryFieldOptions } from "./types.js";

export type * from "./types.js";

export declare function createEditor(parent: HTMLElement, options: EditorOptions): Editor;
export declare function createQueryField(parent: HTMLElement, options: QueryFieldOptions): QueryField;
/** A query or an answer as text nodes and coloured spans. */
export declare function colour(text: string): DocumentFragment;
