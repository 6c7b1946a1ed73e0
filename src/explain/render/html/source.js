// The pane that shows the program, and lights the clause of a step and the cause of a pruning.

import { byId, find, textElement } from "./dom.js";
/** @import { Citation, NodeData, Source } from "./tree.js" */

/** @typedef {Citation & { name: "cited" | "cause" }} Light */

export class SourcePane {
  #sources;
  #chooser = find("#source-name", HTMLSelectElement);
  /** The index of the source that is shown, and its text in UTF-8, which citations count in. */
  #shown = { index: -1, bytes: new Uint8Array() };
  /** @type {Light[]} */
  #lights = [];

  /** @param {Source[]} sources */
  constructor(sources) {
    this.#sources = sources;
    const names = sources.length ? sources.map(({ name }) => name) : ["No program was loaded"];
    this.#chooser.append(...names.map((name) => textElement("option", name)));
    this.#chooser.disabled = sources.length < 2;
    this.#chooser.addEventListener("change", () => this.#show(this.#chooser.selectedIndex));
  }

  /** @param {NodeData} node */
  light({ edge, cause }) {
    this.#lights = [];
    if (cause) this.#lights.push({ ...cause, name: "cause" });
    if (edge?.citation) this.#lights.push({ ...edge.citation, name: "cited" });
    const place = cause && `${this.#sources[cause.source].name}:${cause.line}`;
    byId("cause").textContent = place && `pruned at ${place}`;
    if (this.#sources.length) this.#show(this.#lights[0]?.source ?? Math.max(this.#shown.index, 0));
  }

  /** @param {number} index */
  #show(index) {
    if (index !== this.#shown.index) {
      const { text } = this.#sources[index];
      this.#shown = { index, bytes: new TextEncoder().encode(text) };
      this.#chooser.selectedIndex = index;
      const lines = text.replace(/\n$/, "").split("\n");
      byId("line-numbers").textContent = lines.map((_, line) => line + 1).join("\n");
    }
    byId("source-text").replaceChildren(...this.#pieces());
    this.scrollToLights();
  }

  /** The text, cut wherever a light starts or ends, since one may lie in the other. */
  #pieces() {
    const { index, bytes } = this.#shown;
    const lights = this.#lights.filter(({ source }) => source === index);
    const ends = new Set([0, bytes.length, ...lights.flatMap(({ start, end }) => [start, end])]);
    const cuts = [...ends].sort((a, b) => a - b);
    const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
    return cuts.slice(1).map((end, before) => {
      const text = decoder.decode(bytes.subarray(cuts[before], end));
      const light = lights.find((it) => it.start < end && end <= it.end);
      return light ? textElement("mark", text, light.name) : text;
    });
  }

  /** Brings all that is lit into view, or the cause if there is no room for both. */
  scrollToLights() {
    const pane = byId("source");
    const marks = [...pane.querySelectorAll("mark")];
    if (!marks.length) return;
    const chief = marks.find((mark) => mark.matches(".cause")) ?? marks[0];
    /** @type {(first: HTMLElement, last: HTMLElement) => [top: number, height: number]} */
    const extent = (first, last) => [first.offsetTop, last.offsetTop + last.offsetHeight - first.offsetTop];
    const all = extent(marks[0], marks[marks.length - 1]);
    const [top, height] = all[1] <= pane.clientHeight ? all : extent(chief, chief);
    if (top < pane.scrollTop || top + height > pane.scrollTop + pane.clientHeight) {
      pane.scrollTop = top - Math.max((pane.clientHeight - height) / 2, 0);
    }
    const isFarRight = chief.offsetLeft > pane.clientWidth * 0.75;
    pane.scrollLeft = isFarRight ? chief.offsetLeft - pane.clientWidth / 2 : 0;
  }
}
