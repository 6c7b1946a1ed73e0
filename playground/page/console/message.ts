// An error or a warning, as the command line prints it. A click on it goes to its place.

import type { Diagnostic, Span } from "herbrand";
import { element } from "../dom.js";
import { clip } from "../engine/backlog.js";
import { nameAt } from "../files/names.js";

/** Gives the action that shows a place, unless the place is in none of the visitor's files. */
export type Locator = (span: Span) => (() => void) | undefined;

export function messageBlock({ severity, text, span }: Diagnostic, locate: Locator): HTMLElement {
  const [headline = "", ...rest] = clip(text).trimEnd().split("\n");
  const excerpt = rest.slice(0, rest.findLastIndex((line) => /^ *\d* \|/.test(line)) + 1);
  const advice = rest.slice(excerpt.length);
  const block = element(
    "div",
    { class: `message ${severity}` },
    element("p", { class: "code headline" }, headline),
    excerpt.length > 0 && element("pre", { class: "excerpt", tabindex: 0 }, excerpt.join("\n")),
    ...advice.map((line) => element("pre", { class: "advice" }, line.trim())),
  );
  const go = span && locate(span);
  if (go) linkTo(block, `Go to line ${span.line} of ${nameAt(span.file)}`, go);
  return block;
}

/** Makes a whole block act on a click, unless the click has selected some of its text. */
export function linkTo(block: HTMLElement, label: string, go: () => void): void {
  const link = element("button", { type: "button", class: "place" }, label);
  block.append(link);
  block.classList.add("linked");
  block.addEventListener("click", ({ target }) => {
    const selection = getSelection();
    if (target === link || selection?.isCollapsed || !block.contains(selection?.anchorNode ?? null)) go();
  });
}
