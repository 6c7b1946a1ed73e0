// Finds the program that a file belongs to. A file that another loads may use that one's predicates, so
// it is checked as part of it. Files that have nothing to do with each other are never checked together.

import { unquote } from "./lexer.js";
import type { Reading } from "./reading.js";
import type { Token } from "./tokens.js";

const LOADERS = new Set(["consult", "ensure_loaded", "include", "load_files", "use_module", "reexport"]);

/** `family`, for `./family.pl` as for `family`. */
const stemOf = (path: string) => path.replace(/^\.?\/|\.pl$/g, "");

/** Whether a token of a directive stands where a file is named: `[a, b]`, `consult(a)` or `consult([a])`. */
function namesFile({ inside }: Token): boolean {
  const call = inside?.text === "[" ? inside.outer : inside;
  return call ? LOADERS.has(call.functor ?? "") : inside !== undefined;
}

const known = new WeakMap<Reading, Set<string>>();

/** The stems of the files that a text's directives load. */
function loadedBy(text: Reading): Set<string> {
  let stems = known.get(text);
  if (stems) return stems;
  known.set(text, (stems = new Set()));
  let [isAtStart, isInDirective] = [true, false];
  for (const token of text.codeFrom(0)) {
    if (isAtStart) isInDirective = token.kind === "neck";
    isAtStart = token.kind === "end";
    if (isInDirective && namesFile(token)) stems.add(stemOf(unquote(token.text).replace(/^"|"$/g, "")));
  }
  return stems;
}

/** Goes up from a file to one that loads it, for as long as there is one. */
export function mainFileOf(name: string, texts: ReadonlyMap<string, Reading>): string {
  const passed = new Set([name]);
  for (let main = name; ;) {
    const loader = [...texts].find(([other, text]) => !passed.has(other) && loadedBy(text).has(stemOf(main)));
    if (!loader) return main;
    passed.add((main = loader[0]));
  }
}
