// Shows formulas, and writes the page's examples, in the spelling that the student has chosen.

import type { Line, Spelling } from "herbrand";
import { element, type Child } from "../dom.js";

/** A quoted atom or a name, which may have primes. The group makes `split` keep them. */
const WORD = /('(?:[^'\\]|\\.)*'|[\p{L}\p{N}_][\p{L}\p{M}\p{N}_'′]*)/u;
/** A short equation, which is kept on one line. */
const EQUATION = /((?<!\S)[^\s']{1,12} = [^\s']{1,12}(?!\S))/;
/** A longer formula is left uncoloured, since each variable costs an element. */
const MOST_COLOURED = 2000;

export function formula(text: string, { variables }: Spelling): HTMLElement {
  if (text.length > MOST_COLOURED) return element("code", {}, text);
  const isVariable = (word: string) => variables?.includes(word) ?? /^[\p{Lu}_]/u.test(word);
  const coloured = (part: string) =>
    part.split(WORD).map((it) => (isVariable(it) ? element("var", {}, it) : it));
  const pieces = text
    .split(EQUATION)
    .flatMap<Child>((part, index) =>
      index % 2 ? element("span", { class: "wb-whole" }, ...coloured(part)) : coloured(part),
    );
  return element("code", {}, ...pieces);
}

export function lineOf(line: Line, spelling: Spelling): (HTMLElement | string)[] {
  return line.map(({ style, text }) => {
    if (style === "words") return text;
    return style === "math" ? formula(text, spelling) : element("u", {}, formula(text, spelling));
  });
}

export const wordsOf = (line: Line) => line.map(({ text }) => text).join("");

/** An example has the variables `X`, `Y` and `Z`, and bindings `X/t` with no comma or space in `t`. */
export function respell(example: string, { variables = [], termFirst }: Spelling): string {
  const turned = termFirst ? example.replace(/([XYZ])\/([^,}]+)/g, "$2/$1") : example;
  return turned.replace(/[XYZ]/g, (name) => variables["XYZ".indexOf(name)] ?? name);
}
