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

// A tree that was wholly in view, or had no room at all, is fitted again when its room changes in width.
// A pane that opens under the tree changes only the height, and the zoom then stays.
function keepFitted(): void {
  const [canvas, scene] = [document.querySelector("#canvas"), document.querySelector("#scene")];
  if (!canvas?.parentElement || !scene) return;
  let room = canvas.getBoundingClientRect();
  new ResizeObserver(() => {
    const [before, now, tree] = [room, canvas.getBoundingClientRect(), scene.getBoundingClientRect()];
    if (!now.width) return;
    room = now;
    const [left, top] = [tree.left - now.left, tree.top - now.top];
    const wasWhole =
      left >= 0 && top >= 0 && left + tree.width <= before.width && top + tree.height <= before.height;
    if (before.width !== now.width && (wasWhole || !before.width))
      document.querySelector<HTMLElement>("#fit")?.click();
  }).observe(canvas.parentElement);
}
document.addEventListener("step", keepFitted, { once: true });

// The theme is the playground's to choose.
addEventListener("keydown", (event) => event.key.toLowerCase() === "t" && event.stopPropagation(), true);
addEventListener("DOMContentLoaded", () => {
  [...document.querySelectorAll("#help tr")]
    .find((row) => row.querySelector("kbd")?.textContent === "T")
    ?.remove();
});
