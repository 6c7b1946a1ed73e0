// Keeps the SVG elements in step with the nodes: their places, their folds and their highlights.

import { addShape, find, setAttributes } from "./dom.js";
import { areaOf, layOut } from "./layout.js";
/** @import { Area, TreeNode } from "./tree.js" */

/** The elements of one node. Its box and its label come ready-made, and the rest is added here. */
class Figure {
  /**
   * @param {TreeNode} node
   * @param {Element} element
   * @param {Element} frames Where the frames of side trees go, under everything else.
   */
  constructor(node, element, frames) {
    this.node = node;
    this.element = element;
    element.setAttribute("data-index", `${node.index}`);
    const edge = find(".edge", Element, element);
    this.label = find(".label", Element, edge);
    const names = node.parent ? ["line", "target"] : [];
    this.lines = names.map((name) => addShape(edge, "path", { class: name }));
    this.frame = node.data.edge?.isAside ? addShape(frames, "rect", { rx: 10 }) : undefined;
    this.tabText = node.children.length ? this.#addTab() : undefined;
  }

  #addTab() {
    const transform = `translate(0 ${this.node.data.height})`;
    const tab = addShape(this.element, "g", { class: "tab", transform });
    const width = 18 + 7 * `${this.node.descendants}`.length;
    addShape(tab, "rect", { x: -width / 2, y: -4, width, height: 15, rx: 7 });
    return addShape(tab, "text", { y: 7.5 });
  }

  /**
   * @param {string} name
   * @param {boolean} isOn
   */
  mark(name, isOn) {
    this.element.classList.toggle(name, isOn);
    this.frame?.classList.toggle(name, isOn);
  }

  place() {
    const { x, y, parent, frame, stem, isFolded, descendants } = this.node;
    this.element.setAttribute("transform", `translate(${x} ${y})`);
    this.mark("folded", isFolded);
    if (this.tabText) this.tabText.textContent = isFolded ? `+${descendants}` : "−";
    if (this.frame && frame) setAttributes(this.frame, { ...frame, x: x + frame.x, y: y + frame.y });
    if (!parent) return;
    const path = `M${parent.x - x} ${parent.y + parent.data.height - y}L0 ${-stem}V0`;
    for (const line of this.lines) line.setAttribute("d", path);
    this.label.setAttribute("transform", `translate(0 ${-stem})`);
  }
}

export class Drawing {
  size = { width: 0, height: 0 };
  #figures;
  #cursor;

  /**
   * @param {Element} scene It holds an element for each node, as `html.rs` writes them.
   * @param {TreeNode[]} nodes
   */
  constructor(scene, nodes) {
    const [group, frames] = ["#nodes", "#frames"].map((it) => find(it, Element, scene));
    this.#cursor = find("#cursor", Element, scene);
    this.#figures = [...group.children].map((it, index) => new Figure(nodes[index], it, frames));
    // A parent is drawn last, so that its tab lies over the edges that leave it.
    for (const { element } of this.#figures.toReversed()) group.append(element);
    this.arrange();
  }

  /** @param {Element} element */
  nodeAt(element) {
    const index = element.closest(".node")?.getAttribute("data-index");
    return index ? this.#figures[Number(index)].node : undefined;
  }

  /** To be called when a node's `isFolded` has changed. */
  arrange() {
    for (const figure of this.#figures) {
      const { node } = figure;
      node.isConcealed = Boolean(node.parent?.isFolded || node.parent?.isConcealed);
      figure.mark("concealed", node.isConcealed);
    }
    const shown = this.#figures.filter(({ node }) => !node.isConcealed);
    this.size = layOut(shown.map(({ node }) => node));
    for (const figure of shown) figure.place();
  }

  /**
   * The browser sets all text again at each zoom, so only that in view is kept in the picture.
   * @param {Area | null} view
   */
  showTextIn(view) {
    for (const figure of this.#figures) {
      figure.mark("legible", view !== null && meet(areaOf(figure.node), view));
    }
  }

  /**
   * Rings a node, lights the branch that leads to it, and fades what the search has not come to.
   * @param {TreeNode} current
   * @param {number} furthest The index of the last node that does not fade.
   */
  highlight(current, furthest) {
    const path = new Set(current.lineage());
    for (const figure of this.#figures) {
      figure.mark("current", figure.node === current);
      figure.mark("on-path", path.has(figure.node));
      figure.mark("ahead", figure.node.index > furthest);
    }
    const [width, height] = [current.data.width + 8, current.data.height + 8];
    setAttributes(this.#cursor, { x: current.x - width / 2, y: current.y - 4, width, height });
  }
}

/**
 * @param {Area} a
 * @param {Area} b
 */
function meet(a, b) {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}
