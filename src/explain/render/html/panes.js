// The panes that show the current node in full, the derivation of its edge, and its clause in a listing.

import { byId, enableButton, find, textElement } from "./dom.js";
/** @import { Citation, TreeNode } from "./tree.js" */

/** @param {TreeNode} node */
export function showDetails({ data, children, isFolded }) {
  const { edge, goals, remarks, kind } = data;
  byId("step").textContent = edge ? edge.label || "Step" : "Root";
  byId("rule").textContent = edge?.rule ?? "";
  byId("mgu").textContent = edge?.bindings.length ? `{${edge.bindings.join(", ")}}` : "";
  byId("goals").textContent = goals;
  const lines = remarks.map(({ mark, text }) =>
    mark ? textElement("p", `${mark} ${text}`, kind) : textElement("p", text),
  );
  byId("remarks").replaceChildren(...lines);
  byId("fold").textContent = isFolded ? "Unfold" : "Fold";
  enableButton("fold", children.length > 0);
}

/** @param {TreeNode} node */
export function showDerivation({ data: { edge } }) {
  const { steps, note } = edge?.derivation ?? { steps: [], note: "Choose a step to see its unification." };
  const rows = steps.map((cells) => {
    const row = document.createElement("tr");
    row.append(...cells.map((cell) => textElement("td", cell)));
    return row;
  });
  find("#derivation tbody", Element).replaceChildren(...rows);
  find("#derivation table", HTMLElement).hidden = !rows.length;
  byId("derivation-note").textContent = note;
  byId("derivation").scrollTop = 0;
}

/**
 * Lights the lines of the slice, or the numbered clause, that a node's edge cites.
 * @param {TreeNode} node
 */
export function lightListing({ data: { edge } }) {
  const cited = edge?.citation;
  for (const row of byId("listing").children) {
    /** @type {Citation | null} */
    const clause = JSON.parse(row.getAttribute("data-citation") ?? "null");
    const holds = cited && clause?.source === cited.source && clause.start <= cited.start && cited.start < clause.end;
    row.classList.toggle("cited", Boolean(holds));
  }
  document.querySelector("#listing .cited")?.scrollIntoView({ block: "nearest" });
}
