// Colours tokens, in an editor or as plain spans. A token of the kind `head` has the class `pl-head`.

import { RangeSetBuilder } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import { element } from "../dom.js";
import { reading } from "./reading.js";
import { startOf, tokenise, type Kind } from "./tokens.js";

const UNCOLOURED = new Set<Kind>(["name", "open", "close", "punctuation"]);
/** Beyond so many tokens `colour` gives plain text, since a huge answer would cost a span for each. */
const MOST_SPANS = 2000;
const MOST_CHARACTERS = 20 * MOST_SPANS;

const marks = new Map<Kind, Decoration>();

function markOf(kind: Kind): Decoration {
  const mark = marks.get(kind) ?? Decoration.mark({ class: `pl-${kind}` });
  marks.set(kind, mark);
  return mark;
}

export const colouring = EditorView.decorations.of(({ state, visibleRanges }) => {
  const builder = new RangeSetBuilder<Decoration>();
  let done = 0;
  for (const range of visibleRanges) {
    const last = state.doc.lineAt(range.to).number;
    for (let number = state.doc.lineAt(range.from).number; number <= last; number++) {
      for (const { kind, from, to } of state.field(reading).tokensOfLine(number)) {
        if (UNCOLOURED.has(kind) || to <= Math.max(done, range.from) || from >= range.to) continue;
        builder.add(from, to, markOf(kind));
        done = to;
      }
    }
  }
  return builder.finish();
});

/** Prolog text as text nodes and coloured spans. Only a `program` has heads and directives. */
export function colour(text: string, what: "program" | "query" = "query"): DocumentFragment {
  const fragment = document.createDocumentFragment();
  let [context, lineFrom, done, spans] = [startOf(what), 0, 0, 0];
  for (const line of text.slice(0, MOST_CHARACTERS).split("\n")) {
    const { tokens, after } = tokenise(line, lineFrom, context);
    for (const token of tokens) {
      if (UNCOLOURED.has(token.kind) || ++spans > MOST_SPANS) continue;
      fragment.append(
        text.slice(done, token.from),
        element("span", { class: `pl-${token.kind}` }, token.text),
      );
      done = token.to;
    }
    context = after;
    lineFrom += line.length + 1;
  }
  fragment.append(text.slice(done));
  return fragment;
}
