// Cuts one line of Prolog into lexemes, by the rules of `src/syntax/lexer.rs` in the default dialect.
// It knows nothing of clauses, and never fails: text that is being typed is seldom well formed.

export type LexemeKind =
  | "name"
  | "symbol"
  | "variable"
  | "anonymous"
  | "number"
  /** The parts of `'…'`, and then of `"…"`, `` `…` `` or a quasi quotation, that lie between escapes. */
  | "quoted"
  | "string"
  | "escape"
  | "invalid"
  | "comment"
  /** The comments that start with `%!`, `%?-` and `%@`. */
  | "doc"
  | "example"
  | "expected"
  | "open"
  | "close"
  | "punctuation"
  | "cut"
  | "end";

export interface Lexeme {
  kind: LexemeKind;
  text: string;
  /** Its offset in the line. */
  at: number;
}

type Quote = "'" | '"' | "`";

/**
 * What a line leaves open, by its opening mark. A quasi quotation is `{|` in its first part, which is
 * Prolog, and `||` in its text.
 */
export type Unclosed = "" | "/*" | "{|" | "||" | Quote;

const sticky = (...alternatives: string[]) => new RegExp(alternatives.join("|"), "uy");
const { raw } = String;

const ESCAPE = raw`\\(?:[abtnvfresc\\'"\x60]|[0-7]+\\?|x\p{AHex}+\\?|u\p{AHex}{4}|U\p{AHex}{8})`;
const SYMBOL = raw`[-+*/\\^<>=~:.?@#&$]|[^\0-\x7f\p{XIDC}\s\p{Cc}\p{Cf}]`;
const DECIMAL = raw`\p{Nd}+(?:_\p{Nd}+| \d{3}(?!\d))*`;

const ESCAPE_OR_CONTINUATION = sticky(ESCAPE, raw`\\$`);
const RADIX = /(\d\d?)'(\w+)/y;
const PLAIN = { "'": /[^'\\]*/y, '"': /[^"\\]*/y, "`": /[^`\\]*/y };

/** The first pattern that matches wins. */
const PATTERNS: [LexemeKind, RegExp][] = [
  ["name", sticky(raw`(?!\p{Uppercase})\p{XIDS}\p{XIDC}*`)],
  ["punctuation", /[,|]/y],
  ["open", /[([{]/y],
  ["close", /[)\]}]/y],
  ["variable", sticky(raw`\p{XIDS}\p{XIDC}*`)],
  ["anonymous", sticky(raw`_\p{XIDC}*`)],
  ["end", /\.(?![^\s%])/y],
  ["example", /%\s?\?-.*/sy],
  ["expected", /%@.*/sy],
  ["doc", /%!.*/sy],
  ["comment", /%.*/sy],
  ["cut", /!/y],
  ["symbol", sticky(";", `(?:${SYMBOL}){1,1000}`)],
  [
    "number",
    sticky(
      `0'(?:${ESCAPE}|''|.)`,
      raw`0x\p{AHex}+(?:_\p{AHex}+)*`,
      "0o[0-7]+(?:[_ ][0-7]+)*",
      "0b[01]+(?:[_ ][01]+)*",
      raw`1\.0Inf|1\.5NaN`,
      raw`\p{Nd}+(?:\.\p{Nd}+)?[eE][-+]?\p{Nd}+`,
      raw`\p{Nd}+\.\p{Nd}+`,
      `${DECIMAL}(?:r${DECIMAL})?`,
    ),
  ],
  ["invalid", /./suy],
];

function matchAt(pattern: RegExp, line: string, at: number): string {
  pattern.lastIndex = at;
  return pattern.exec(line)?.[0] ?? "";
}

/** A number such as `16'FF`, which ends at the first digit that is too great for its radix. */
function radixNumber(line: string, at: number): string {
  RADIX.lastIndex = at;
  const [, base = "", digits = ""] = RADIX.exec(line) ?? [];
  const radix = Number(base);
  if (radix < 2 || radix > 36) return "";
  const isDigit = (index: number) => parseInt(digits.charAt(index), 36) < radix;
  let count = 0;
  while (isDigit(count) || (count > 0 && digits[count] === "_" && isDigit(count + 1))) count++;
  return count > 0 ? `${base}'${digits.slice(0, count)}` : "";
}

class Lexer {
  readonly lexemes: Lexeme[] = [];
  #at = 0;

  constructor(
    readonly line: string,
    public unclosed: Unclosed,
  ) {
    while (this.#at < line.length) {
      const { unclosed } = this;
      if (unclosed === "/*") this.#until("*/", "comment", 0);
      else if (unclosed === "||") this.#until("|}", "string", 0);
      else if (unclosed === "" || unclosed === "{|") this.#code();
      else this.#quoted(unclosed, 0);
    }
  }

  #take(kind: LexemeKind, length: number): void {
    if (length > 0)
      this.lexemes.push({ kind, text: this.line.slice(this.#at, this.#at + length), at: this.#at });
    this.#at += length;
  }

  #code(): void {
    const [line, at] = [this.line, this.#at];
    const first = line.charAt(at);
    if (/\s/.test(first)) {
      this.#at++;
    } else if (first === "'" || first === '"' || first === "`") {
      this.unclosed = first;
      this.#quoted(first, 1);
    } else if (line.startsWith("/*", at)) {
      this.unclosed = "/*";
      this.#until("*/", "comment", 2);
    } else if (line.startsWith("{|", at)) {
      this.unclosed = "{|";
      this.#take("string", 2);
    } else if (this.unclosed === "{|" && line.startsWith("||", at)) {
      this.unclosed = "||";
      this.#until("|}", "string", 2);
    } else {
      this.#take("number", radixNumber(line, at).length);
      for (const [kind, pattern] of PATTERNS) {
        if (this.#at > at) break;
        this.#take(kind, matchAt(pattern, line, at).length);
      }
    }
  }

  /** Takes all up to `closer`, or else the rest of the line. The opening mark has the length `skip`. */
  #until(closer: string, kind: LexemeKind, skip: number): void {
    const found = this.line.indexOf(closer, this.#at + skip);
    if (found >= 0) this.unclosed = "";
    this.#take(kind, (found >= 0 ? found + closer.length : this.line.length) - this.#at);
  }

  /** Takes quoted text up to its end or the line's, or up to and with its next escape. */
  #quoted(quote: Quote, skip: number): void {
    const kind = quote === "'" ? "quoted" : "string";
    const length = skip + matchAt(PLAIN[quote], this.line, this.#at + skip).length;
    const stop = this.#at + length;
    if (this.line[stop] === quote && this.line[stop + 1] !== quote) {
      this.unclosed = "";
      this.#take(kind, length + 1);
      return;
    }
    this.#take(kind, length);
    if (this.line[stop] === quote) {
      this.#take("escape", 2);
    } else if (this.line[stop] === "\\") {
      const escape = matchAt(ESCAPE_OR_CONTINUATION, this.line, stop);
      this.#take(escape ? "escape" : "invalid", escape.length || 1);
    }
  }
}

/** `unclosed` is what the line before has left open. */
export function lex(line: string, unclosed: Unclosed): { lexemes: Lexeme[]; unclosed: Unclosed } {
  return new Lexer(line, unclosed);
}

/** The name that an atom stands for. Of the escapes, only those of quotes and backslashes are read. */
export function unquote(atom: string): string {
  return /^'.*'$/s.test(atom) ? atom.slice(1, -1).replace(/['\\](['\\])/g, "$1") : atom;
}

/** How the atom of this name is written. */
export function quote(name: string): string {
  const [first] = lex(name, "").lexemes;
  const isBare = first?.text === name && ["name", "symbol", "cut"].includes(first.kind);
  return isBare ? name : `'${name.replace(/['\\]/g, "\\$&")}'`;
}
