// The dialog for how far an explanation may search. The notes under a drawing name these settings.

import { element } from "../dom.js";
import type { Bounds } from "../engine/protocol.js";
import { openDialog } from "../widgets/dialog.js";

const FIELDS: [name: keyof Bounds, meaning: string, usual: string][] = [
  ["depth", "The most resolution steps on a branch", "50 for a tree, otherwise 10,000"],
  ["maxNodes", "The most nodes to visit", "2,000 for a tree, otherwise 200,000"],
  ["maxAnswers", "Stop after this many answers", "No limit"],
];
const LARGEST = 10_000_000;

export function askBounds(bounds: Bounds, use: (bounds: Bounds) => void): void {
  const labels = FIELDS.map(([name, meaning, placeholder], index) => {
    const attributes = { name, placeholder, value: bounds[name], min: 1, max: LARGEST, autofocus: !index };
    const field = element("input", { class: "field", type: "number", ...attributes });
    return element("label", { class: "stacked" }, `${meaning} (`, element("code", {}, name), ")", field);
  });
  const accept = element("button", { class: "button primary" }, "Draw");
  const form = element("form", {}, ...labels, element("div", { class: "actions" }, accept));
  const dialog = openDialog("Limits of the search", form);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const given = [...form.querySelectorAll("input")].filter(({ value }) => value);
    dialog.close();
    use(Object.fromEntries(given.map(({ name, valueAsNumber }) => [name, valueAsNumber])));
  });
}
