// The tokens of a document. Lines are read only as far as they are asked for, and an edit keeps those
// above it, so the cost of a keystroke is that of the lines from the cursor to the bottom of the view.

import { Facet, StateField, type ChangeSet, type Text } from "@codemirror/state";
import { isComment, startOf, tokenise, type Context, type Token } from "./tokens.js";

type Line = ReturnType<typeof tokenise>;

export class Reading {
  readonly #start: Context;
  /** The first lines of `doc`. */
  readonly #lines: Line[];

  constructor(
    readonly doc: Text,
    start: Context,
    lines: Line[] = [],
  ) {
    this.#start = start;
    this.#lines = lines;
  }

  /** The reading of `doc`, which `changes` have made of this one's. */
  changed(changes: ChangeSet, doc: Text): Reading {
    let first = this.doc.length;
    changes.iterChangedRanges((from) => (first = Math.min(first, from)));
    return new Reading(doc, this.#start, this.#lines.slice(0, this.doc.lineAt(first).number - 1));
  }

  /** Line 0 is an empty one before the text. */
  #line(number: number): Line {
    while (this.#lines.length < number) {
      const { text, from } = this.doc.line(this.#lines.length + 1);
      this.#lines.push(tokenise(text, from, this.#lines.at(-1)?.after ?? this.#start));
    }
    return this.#lines[number - 1] ?? { tokens: [], after: this.#start };
  }

  tokensOfLine(number: number): readonly Token[] {
    return this.#line(number).tokens;
  }

  /** The last token of the line, and the context, if the text ended at `position`. */
  upTo(position: number): { last: Token | undefined; context: Context } {
    const { text, from, number } = this.doc.lineAt(position);
    const { tokens, after } = tokenise(text.slice(0, position - from), from, this.#line(number - 1).after);
    return { last: tokens.at(-1), context: after };
  }

  /** The token with the character before `position` if `side` is -1, or the one after it if 1. */
  tokenAt(position: number, side: -1 | 1): Token | undefined {
    const character = side < 0 ? position - 1 : position;
    const tokens = this.tokensOfLine(this.doc.lineAt(position).number);
    return tokens.find(({ from, to }) => from <= character && character < to);
  }

  /** The tokens that start at `position` or later, less the comments. */
  *codeFrom(position: number): Generator<Token, undefined> {
    for (let number = this.doc.lineAt(position).number; number <= this.doc.lines; number++) {
      for (const token of this.tokensOfLine(number)) {
        if (token.from >= position && !isComment(token)) yield token;
      }
    }
  }

  /** The same, as far as the end of the clause. */
  *clauseFrom(position: number): Generator<Token, undefined> {
    for (const token of this.codeFrom(position)) {
      if (token.kind === "end") return;
      yield token;
    }
  }
}

/** Marks a document that holds a query, and not a program. */
export const holdsQuery = Facet.define<true, boolean>({ combine: (values) => values.length > 0 });

export const reading = StateField.define<Reading>({
  create: (state) => new Reading(state.doc, startOf(state.facet(holdsQuery) ? "query" : "program")),
  update: (old, { docChanged, changes, newDoc }) => (docChanged ? old.changed(changes, newDoc) : old),
});
