// Lays out a `Solution`: its verdict, its blocks as HTML, and the buttons that copy it.

import type { Block, Line, Solution, Spelling } from "herbrand";
import { button, element, fill, type Child } from "../dom.js";
import { lineOf, wordsOf } from "./formulas.js";
import type { Shown } from "./outlet.js";

const ANSWER = /^(?:Most general|No) unifier: /;

/** The first row holds the headings. On a narrow screen each cell is labelled by its `data-heading`. */
export function table([headings = [], ...rows]: Line[][], spelling: Spelling): HTMLElement {
  const names = headings.map(wordsOf);
  const cell = (line: Line, column: number) => {
    const attributes = { "data-heading": names[column], scope: column === 0 && "row" };
    return element(column === 0 ? "th" : "td", attributes, ...lineOf(line, spelling));
  };
  const heading = (line: Line) => element("th", { scope: "col" }, ...lineOf(line, spelling));
  return element(
    "table",
    { class: "wb-table" },
    element("thead", {}, element("tr", {}, ...headings.map(heading))),
    element("tbody", {}, ...rows.map((row) => element("tr", {}, ...row.map(cell)))),
  );
}

function blockOf(block: Block, spelling: Spelling): HTMLElement {
  switch (block.kind) {
    case "paragraph":
      return element("p", {}, ...lineOf(block.line, spelling));
    case "heading":
      return element("h4", {}, block.text);
    case "table":
      return table(block.rows, spelling);
    case "fields": {
      const cell = (line: Line, column: number) =>
        element(column ? "dd" : "dt", {}, ...lineOf(line, spelling));
      return element("dl", {}, ...block.rows.flatMap((row) => row.map(cell)));
    }
  }
}

/** Where the clipboard is refused, as it is without HTTPS, the text is put in `notice` to copy by hand. */
function copyButton(name: string, text: string, notice: HTMLElement): HTMLElement {
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(text);
      fill(notice, `Copied as ${name}.`);
    } catch {
      const area = element("textarea", { class: "field code", rows: 6, readonly: true }, text);
      fill(
        notice,
        element(
          "label",
          { class: "wb-field" },
          "The browser would not copy this. It is selected for you.",
          area,
        ),
      );
      area.focus();
      area.select();
    }
  };
  return button({ class: "button quiet" }, copy, `Copy as ${name}`);
}

export function card(
  title: string,
  tone: "yes" | "no" | "plain",
  tools: Child[],
  ...body: Child[]
): HTMLElement {
  return element(
    "div",
    { class: `wb-card wb-${tone}` },
    element(
      "div",
      { class: "wb-card-head" },
      element("h3", { tabindex: -1 }, title),
      element("div", {}, ...tools),
    ),
    element("div", { class: "wb-card-body" }, ...body),
  );
}

function spokenOf(block: Block): string[] {
  if (block.kind === "paragraph") return [wordsOf(block.line)];
  return block.kind === "fields" ? block.rows.map((row) => row.map(wordsOf).join(": ")) : [];
}

/** `verdicts` are the titles for yes and for no. With only one title there is no verdict. */
export function sheet(
  solution: Solution,
  spelling: Spelling,
  verdicts: [string, string?],
  tools: Child[] = [],
): Shown {
  const { holds, blocks, text, latex } = solution;
  const [yes, no] = verdicts;
  const title = holds ? yes : (no ?? yes);
  const notice = element("div", { class: "wb-notice", role: "status" });
  const copiers = [copyButton("text", text, notice), copyButton("LaTeX", latex, notice)];
  const foot = element("div", { class: "wb-card-foot" }, ...copiers, notice);
  // The answer comes first, since on a phone the steps to it fill several screens.
  const answer = blocks.find((block) => block.kind === "paragraph" && ANSWER.test(wordsOf(block.line)));
  const body = [
    answer && element("div", { class: "wb-answer" }, blockOf(answer, spelling)),
    ...blocks.filter((block) => block !== answer).map((block) => blockOf(block, spelling)),
  ];
  const tone = no === undefined ? "plain" : holds ? "yes" : "no";
  return {
    content: [card(title, tone, tools, ...body, foot)],
    spoken: [`${title}.`, ...blocks.flatMap(spokenOf).slice(-6)].join(" "),
  };
}

export const UNIFIABLE: [string, string] = ["There is a unifier", "There is no unifier"];
