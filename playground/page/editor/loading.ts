// Finds the program that a file belongs to. A file that another loads may use that one's predicates, so
// it is checked as part of it. Files that have nothing to do with each other are never checked together.

import { nameAt } from "../files/names.js";
import { unquote } from "./lexer.js";
import type { Reading } from "./reading.js";
import type { Token } from "./tokens.js";

type Texts = ReadonlyMap<string, Reading>;

const LOADERS = new Set(["consult", "ensure_loaded", "include", "load_files", "use_module", "reexport"]);

/** Whether a token of a directive stands where a file is named: `[a, b]`, `consult(a)` or `consult([a])`. */
function namesFile({ kind, inside }: Token): boolean {
  if (kind === "punctuation" || kind === "open" || kind === "close") return false;
  const call = inside?.text === "[" ? inside.outer : inside;
  return call ? LOADERS.has(call.functor ?? "") : inside !== undefined;
}

const known = new WeakMap<Reading, string[]>();

/** The paths that a text's directives load, as they are written. One such as `lib/a` is several tokens. */
function pathsIn(text: Reading): string[] {
  let paths = known.get(text);
  if (paths) return paths;
  known.set(text, (paths = []));
  let [isAtStart, isInDirective, path] = [true, false, ""];
  for (const token of text.codeFrom(0)) {
    if (isAtStart) isInDirective = token.kind === "neck";
    isAtStart = token.kind === "end";
    if (isInDirective && namesFile(token)) {
      path += unquote(token.text).replace(/^"|"$/g, "");
    } else if (path) {
      paths.push(path);
      path = "";
    }
  }
  return paths;
}

/** A path is relative to the folder of the file that it is written in. */
function resolve(path: string, loader: string): string {
  return nameAt(path.startsWith("/") ? path : `${loader}/../${path}`);
}

function loadedBy(loader: string, texts: Texts): string[] {
  const text = texts.get(loader);
  const paths = (text ? pathsIn(text) : []).map((path) => resolve(path, loader));
  return paths.flatMap((path) => [`${path}.pl`, path].find((name) => texts.has(name)) ?? []);
}

/** Goes up from a file to one that loads it, for as long as there is one. */
export function mainFileOf(name: string, texts: Texts): string {
  const passed = new Set([name]);
  for (let main = name; ;) {
    const loader = [...texts.keys()].find(
      (other) => !passed.has(other) && loadedBy(other, texts).includes(main),
    );
    if (loader === undefined) return main;
    passed.add((main = loader));
  }
}

/** The main file of the program that has the file `name`, and then all that it loads. */
export function programOf(name: string, texts: Texts): string[] {
  const program = new Set([mainFileOf(name, texts)]);
  for (const loader of program) for (const loaded of loadedBy(loader, texts)) program.add(loaded);
  return [...program];
}
