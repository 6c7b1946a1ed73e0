// Finds what a program says of one of its own predicates: the comment above it.

import type { Analysis } from "herbrand";
import { callOf } from "./calls.js";
import type { Reading } from "./reading.js";
import { isComment } from "./tokens.js";

const MOST_LINES = 40;

/** The comments that end above a line, with at most one blank line between. Examples are left out. */
function commentAbove(text: Reading, line: number): { modes: string[]; help: string } {
  const [modes, help]: [string[], string[]] = [[], []];
  const last = line > 1 && text.doc.line(line - 1).text.trim() === "" ? line - 2 : line - 1;
  for (let number = last; number > Math.max(0, last - MOST_LINES); number--) {
    const tokens = text.tokensOfLine(number);
    const isInBlock = text.upTo(text.doc.line(number).from).context.unclosed === "/*";
    if (!tokens.every(isComment) || (tokens.length === 0 && !isInBlock)) break;
    const words = text.doc
      .line(number)
      .text.replace(/^\s*(?:%+!?|\/\*+|\*+(?!\/))|\*+\/\s*$/g, "")
      .trim();
    const kind = tokens[0]?.kind ?? "comment";
    if (kind === "doc") modes.unshift(words);
    else if (kind === "comment") help.unshift(words);
  }
  // The lines of a paragraph are joined, since a tooltip is narrower than the source.
  return {
    modes,
    help: help
      .join("\n")
      .trim()
      .replace(/(?<!\n)\n(?![-*@\n])/g, " "),
  };
}

/** The span of a predicate may be a declaration, and its comment is then more often at its first clause. */
export function commentOf(text: Reading, { name, arity, span }: Analysis["predicates"][number]) {
  const line = Math.min(span.line, text.doc.lines);
  for (const token of text.codeFrom(text.doc.line(line).from)) {
    const call = token.kind === "head" ? callOf(text, token) : undefined;
    if (call?.name !== name || call.arities[0] !== arity) continue;
    const comment = commentAbove(text, text.doc.lineAt(token.from).number);
    if (comment.help || comment.modes.length > 0) return comment;
    break;
  }
  return commentAbove(text, line);
}
