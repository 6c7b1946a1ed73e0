// Gives each lexeme of a line its role in the clause: a head, an operator, the partner of a bracket.
// There is no table of the program's operators, so a role is given only where the neighbours settle it.

import { lex, type Lexeme, type LexemeKind, type Unclosed } from "./lexer.js";

export type Kind = LexemeKind | "head" | "directive" | "operator" | "neck" | "control";

export interface Token {
  kind: Kind;
  text: string;
  /** Offsets in the whole text. */
  from: number;
  to: number;
  /** The innermost bracket that is open before it. A closing bracket is inside its partner. */
  inside: Bracket | undefined;
}

export interface Bracket {
  text: string;
  from: number;
  /** The name directly before a `(`, as it is written. */
  functor: string | undefined;
  outer: Bracket | undefined;
}

/** What is known at some place from the text before it. */
export interface Context {
  /** A query or an answer has no head. */
  readonly isQuery: boolean;
  readonly unclosed: Unclosed;
  /** `between` clauses, at the `head` after a module's name, at a `directive`'s name, or in the `rest`. */
  readonly place: "between" | "head" | "directive" | "rest";
  /** The offset of the clause's first token. */
  readonly clauseFrom: number;
  /** The clause's `:-`, `-->` or `=>`, once that has been passed. */
  readonly neck: string;
  readonly inside: Bracket | undefined;
  /** A term has just ended: `surely`, or `perhaps` after an atom, which may be a prefix operator. */
  readonly afterTerm: "no" | "perhaps" | "surely";
}

export function startOf(what: "program" | "query"): Context {
  const clause = { place: "between", clauseFrom: 0, neck: "", inside: undefined, afterTerm: "no" } as const;
  return { ...clause, isQuery: what === "query", unclosed: "" };
}

const NECKS = new Set([":-", "?-", "-->", "=>", "==>"]);
const CONTROLS = new Set([";", "->", "*->", "\\+"]);
const INFIX_WORDS = new Set(["is", "mod", "rem", "div", "rdiv", "xor", "as", "in", "ins"]);
const COMMENTS = new Set<Kind>(["comment", "doc", "example", "expected"]);
const OPERANDS = new Set<Kind>(["variable", "anonymous", "number", "string", "close", "cut"]);

export const isComment = ({ kind }: { kind: Kind }) => COMMENTS.has(kind);
export const isVariable = ({ kind }: Token) => kind === "variable" || kind === "anonymous";

/** Whether a lexeme is all of an atom that starts with a letter or a quote. */
function isAtom({ kind, text }: Lexeme): boolean {
  return kind === "name" || (kind === "quoted" && /^'.*'$/s.test(text));
}

function opensArguments(name: Lexeme, next: Lexeme | undefined): boolean {
  return next?.text === "(" && next.at === name.at + name.text.length;
}

function roleOf(lexeme: Lexeme, next: Lexeme | undefined, context: Context): Kind {
  const { kind, text } = lexeme;
  const { place, afterTerm } = context;
  const isFunctor = opensArguments(lexeme, next);
  const mayBeHead = !context.isQuery && (place === "between" || place === "head");
  if (kind === "symbol") {
    if (NECKS.has(text) && !context.inside) return "neck";
    if (CONTROLS.has(text)) return "control";
    return mayBeHead && isFunctor ? "head" : "operator";
  }
  if (!isAtom(lexeme)) return kind;
  if (place === "directive") return "directive";
  if (mayBeHead) {
    const standsAlone = !next || isComment(next) || NECKS.has(next.text) || [".", ","].includes(next.text);
    if (isFunctor || standsAlone) return "head";
  }
  if (kind === "name" && afterTerm !== "no" && INFIX_WORDS.has(text)) return "operator";
  return kind === "name" && afterTerm === "surely" && !isFunctor ? "operator" : kind;
}

function endsTerm({ kind, text }: Token): Context["afterTerm"] {
  if (kind === "name" || kind === "quoted") return "perhaps";
  return OPERANDS.has(kind) && text !== "{|" ? "surely" : "no";
}

function placeAfter(token: Token, next: Lexeme | undefined, { place, isQuery }: Context): Context["place"] {
  if (token.kind === "end") return "between";
  if (isQuery) return "rest";
  if (place === "between" && token.kind === "neck") return "directive";
  const isModule = place === "between" && token.kind === "name" && next?.text === ":";
  return isModule || (place === "head" && token.text === ":") ? "head" : "rest";
}

/** Reads a line that starts at the offset `from`, and gives the context at its end. */
export function tokenise(line: string, from: number, before: Context): { tokens: Token[]; after: Context } {
  const { lexemes, unclosed } = lex(line, before.unclosed);
  const context = { ...before, unclosed };
  const tokens = lexemes.map((lexeme, index): Token => {
    const [previous, next] = [lexemes[index - 1], lexemes[index + 1]];
    const { text } = lexeme;
    const kind = roleOf(lexeme, next, context);
    const start = from + lexeme.at;
    const token = { kind, text, from: start, to: start + text.length, inside: context.inside };
    if (isComment(token)) return token;

    if (context.place === "between") context.clauseFrom = start;
    context.place = placeAfter(token, next, context);
    context.afterTerm = endsTerm(token);
    if (kind === "neck") context.neck ||= text;
    if (kind === "close") context.inside = context.inside?.outer;
    if (kind === "end") Object.assign(context, { neck: "", inside: undefined });
    if (kind === "open") {
      const isCall = previous && isAtom(previous) && opensArguments(previous, lexeme);
      context.inside = {
        text,
        from: start,
        functor: isCall ? previous.text : undefined,
        outer: context.inside,
      };
    }
    return token;
  });
  return { tokens, after: context };
}
