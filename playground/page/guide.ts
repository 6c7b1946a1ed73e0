// What the page says of itself: the welcome in an empty transcript, and the help.

import { element } from "./dom.js";
import { openDialog } from "./widgets/dialog.js";
import { icon, type IconName } from "./widgets/icons.js";

const KEYS: [keys: string[], action: string][] = [
  [["Enter"], "At the prompt, run the query. With none, give the next answer, or else load the program"],
  [["Shift-Enter"], "Add a line to the query"],
  [["↑", "↓"], "Recall earlier queries"],
  [[";", "Space"], "Give the next answer. A full stop ends the query"],
  [["Esc", "Ctrl-C"], "Stop, from anywhere but the editor"],
  [["Ctrl-Enter"], "In the editor, run the query, or the last one again"],
  [["Ctrl-Space"], "Complete a name"],
  [["F1", "F8"], "In the editor, give help on a predicate; go to the next message"],
  [["F2", "Delete"], "On a file's tab, rename or delete the file"],
  [["←", "→"], "In a drawing, step through the search"],
];

export function welcome(): HTMLElement {
  const point = (name: IconName, title: string, text: string): HTMLElement =>
    element("li", {}, icon(name), element("p", {}, element("strong", {}, title), ` ${text}`));
  return element(
    "div",
    { class: "welcome" },
    element("h2", {}, "Prolog that shows its work"),
    element(
      "ul",
      {},
      point("run", "Run", "a query at the prompt below. The program in the editor is loaded for you."),
      point("tree", "Explain", "draws its search tree or its proof, and says why it fails or loops."),
      point("book", "Examples", "has commented programs, each with queries to try."),
    ),
    element("p", { class: "muted" }, "Everything runs in this browser. Nothing is sent anywhere."),
  );
}

export function openHelp(): void {
  const rows = KEYS.map(([keys, action]) =>
    element(
      "tr",
      {},
      element("th", { scope: "row" }, ...keys.map((key) => element("kbd", {}, key))),
      element("td", {}, action),
    ),
  );
  openDialog(
    "Help",
    element(
      "p",
      {},
      "A query runs against the file in view, or the file that loads it. The program is loaded again when a file has changed. ",
      "Until then, what a query asserts is there for the next.",
    ),
    element("table", { class: "keys", "aria-label": "Keys" }, element("tbody", {}, ...rows)),
    element(
      "p",
      { class: "muted" },
      "Your files are kept in this browser alone, so download those that matter. ",
      element("a", { href: "licences.txt", target: "_blank" }, "Licences"),
    ),
  );
}
