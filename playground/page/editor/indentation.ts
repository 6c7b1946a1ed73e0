// Indents a line in the usual layout of Prolog: a body by one step, arguments under the first of them,
// and `;`, `->` and `)` under the bracket that opens their disjunction.

import { indentOnInput, indentService, indentUnit, type IndentContext } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { reading } from "./reading.js";

const CLOSER = /^\s*[)\]}]/;
const CONNECTIVE = /^\s*(?:[;|]|\*?->)/;

/** `position` is the start of the line, or the place where it is about to be broken off. */
function indentationAt(layout: IndentContext, position: number): number | null {
  const text = layout.state.field(reading);
  const { unclosed, place, inside, isQuery } = text.upTo(position).context;
  // `null` keeps the indentation of the line above. In quotes, any would become part of the text.
  if (unclosed === "/*") return null;
  if (unclosed !== "" || place === "between") return 0;
  if (!inside) return isQuery ? 0 : layout.unit;

  const line = layout.textAfterPos(position);
  const column = layout.column(inside.from);
  const first = text.codeFrom(inside.from + 1).next().value;
  const startsBesideBracket = first && first.from < Math.min(position, text.doc.lineAt(inside.from).to);
  if (startsBesideBracket) {
    return CLOSER.test(line) || CONNECTIVE.test(line) ? column : layout.column(first.from);
  }
  const margin = layout.lineIndent(inside.from, -1);
  return CLOSER.test(line) || CONNECTIVE.test(line) ? margin : margin + layout.unit;
}

export const indentation = [
  indentUnit.of("    "),
  indentService.of(indentationAt),
  indentOnInput(),
  EditorState.languageData.of(() => [{ indentOnInput: /^\s*(?:[)\]};|]|\*?->)$/ }]),
];
