// Works out which predicate a name in the text stands for.

import { unquote } from "./lexer.js";
import type { Reading } from "./reading.js";
import type { Kind, Token } from "./tokens.js";

export interface Call {
  name: string;
  /** The arities that it may have, the likeliest first. */
  arities: number[];
}

const NAMES = new Set<Kind>(["name", "quoted", "head", "directive", "operator", "control", "cut"]);

/** The number of arguments in the bracket that opens at `open`, or as many as have been typed. */
function countArguments(text: Reading, open: number): number {
  let count = 1;
  for (const { kind, text: spelling, inside } of text.clauseFrom(open + 1)) {
    if (inside?.from !== open) continue;
    if (kind === "close") break;
    if (spelling === ",") count++;
  }
  return count;
}

/** Whether a name is a non-terminal, which has two more arguments than are written. */
function isNonTerminal(text: Reading, token: Token): boolean {
  for (let bracket = token.inside; bracket; bracket = bracket.outer) if (bracket.text === "{") return false;
  if (token.kind !== "head") return text.upTo(token.from).context.neck === "-->";
  for (const later of text.clauseFrom(token.to)) if (later.kind === "neck") return later.text === "-->";
  return false;
}

export function callOf(text: Reading, token: Token): Call | undefined {
  if (!NAMES.has(token.kind)) return undefined;
  const name = unquote(token.text);
  const [next, second] = text.clauseFrom(token.to);
  if (second?.kind === "number" && (next?.text === "/" || next?.text === "//")) {
    return { name, arities: [Number(second.text) + (next.text === "//" ? 2 : 0)] };
  }
  const isFunctor = next?.text === "(" && next.from === token.to;
  const written = isFunctor ? countArguments(text, next.from) : 0;
  if (token.kind === "operator" || token.kind === "control") return { name, arities: [2, 1] };
  if (token.kind === "directive" && !isFunctor && next) return { name, arities: [1] };
  return { name, arities: isNonTerminal(text, token) ? [written + 2, written] : [written] };
}
