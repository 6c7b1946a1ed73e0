// Runs inside the frame of a drawing, before that page's own script. It tells the playground which
// clause each step uses, and takes the theme from it.

import type { LightStyle } from "../editor/types.js";
import type { FromDrawing, ToDrawing } from "./messages.js";

/** `src/explain/render/html/tree.js` has these types in full. */
type Citation = { source: number; start: number; end: number } | null | undefined;
interface Step {
  node: { edge: { citation: Citation } | null; cause: Citation };
  sources: { name: string }[];
}

document.addEventListener("step", (event) => {
  const { node, sources } = (event as CustomEvent<Step>).detail;
  const light = (cited: Citation, style: LightStyle) =>
    cited ? [{ file: sources[cited.source]?.name ?? "", start: cited.start, end: cited.end, style }] : [];
  const lights = [...light(node.cause, "cause"), ...light(node.edge?.citation, "step")];
  parent.postMessage({ lights } satisfies FromDrawing, "*");
});

addEventListener("message", ({ source, data }: MessageEvent<ToDrawing>) => {
  if (source === parent) document.documentElement.style.colorScheme = data.scheme;
});

// The frame has the focus as a whole, so the keys of the drawing work at once.
addEventListener("focus", () => {
  if (document.activeElement === document.body)
    document.querySelector<SVGElement>("#canvas")?.focus({ preventScroll: true });
});

// The theme is the playground's to choose.
addEventListener("keydown", (event) => event.key.toLowerCase() === "t" && event.stopPropagation(), true);
addEventListener("DOMContentLoaded", () => {
  [...document.querySelectorAll("#help tr")]
    .find((row) => row.querySelector("kbd")?.textContent === "T")
    ?.remove();
});
