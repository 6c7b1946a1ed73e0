// Places the nodes that are not folded away, by the method and the measures of `layout.rs`.

/** @import { Area, TreeNode } from "./tree.js" */

const SIBLING_GAP = 16;
const TREE_GAP = 40;
const FRAME_PADDING = 10;
const LABEL_INDENT = 9;
const ROW_WIDTH = 1400;
// The room under a folded box for the tab that counts what it hides.
const TAB_HEIGHT = 12;

/** @typedef {{ height: number, left: number, right: number }} Band */

/** The silhouette of a subtree: horizontal bands from the bottom up, all moved by `shift`. */
class Outline {
  /** @type {Band[]} */
  bands = [];
  shift = 0;

  /**
   * @param {number} height
   * @param {number} left
   * @param {number} right
   */
  cap(height, left, right) {
    if (height > 0) this.bands.push({ height, left: left - this.shift, right: right - this.shift });
  }

  get #top() {
    return this.bands[this.bands.length - 1];
  }

  /** @param {number} height How much of the top band to take off. */
  #slice(height) {
    const band = this.#top;
    const [left, right] = [band.left + this.shift, band.right + this.shift];
    this.bands.pop();
    this.cap(band.height - height, left, right);
    return { height, left, right };
  }

  /**
   * Joins `other` on the right, and gives the distance that it was moved.
   * @param {Outline} other
   */
  append(other) {
    const pairs = [];
    let distance = 0;
    while (this.bands.length && other.bands.length) {
      const height = Math.min(this.#top.height, other.#top.height);
      const [ours, theirs] = [this.#slice(height), other.#slice(height)];
      distance = Math.max(distance, ours.right + SIBLING_GAP - theirs.left);
      pairs.push([ours, theirs]);
    }
    if (!this.bands.length) [this.bands, this.shift] = [other.bands, other.shift + distance];
    for (const [ours, theirs] of pairs.reverse()) {
      this.cap(ours.height, ours.left, theirs.right + distance);
    }
    return distance;
  }

  bounds() {
    let [left, right, height] = [Infinity, -Infinity, 0];
    for (const band of this.bands) {
      left = Math.min(left, band.left);
      right = Math.max(right, band.right);
      height += band.height;
    }
    return { x: left + this.shift, y: 0, width: right - left, height };
  }

  frame() {
    const inner = this.bounds();
    const [width, height] = [inner.width + 2 * FRAME_PADDING, inner.height + 2 * FRAME_PADDING];
    const x = inner.x - FRAME_PADDING;
    this.bands = [];
    this.cap(height, x, x + width);
    return { x, y: -FRAME_PADDING, width, height };
  }
}

/** @param {TreeNode} node */
const insetOf = (node) => (node.data.edge?.isAside ? FRAME_PADDING : 0);
/** @param {TreeNode} node */
const labelReach = (node) => LABEL_INDENT + (node.data.edge?.labelWidth ?? 0);

/**
 * Places the children relative to their parent, and gives their outline with that of the edges.
 * @param {TreeNode} parent
 * @param {Outline[]} outlines By the index of a node.
 */
function hang({ data, children, isFolded }, outlines) {
  const row = new Outline();
  if (isFolded) row.cap(TAB_HEIGHT, -data.width / 2, data.width / 2);
  if (isFolded || !children.length) return row;
  const stems = children.map((child) => (child.data.edge?.stemHeight ?? 0) + insetOf(child));
  const stem = stems.reduce((a, b) => Math.max(a, b));
  let span = 0;
  for (const child of children) {
    outlines[child.index].cap(stem - insetOf(child), -LABEL_INDENT, labelReach(child));
    child.x = span = row.append(outlines[child.index]);
  }
  const fan = span === 0 ? 6 : Math.max(span / 12, 24);
  for (const child of children) {
    Object.assign(child, { x: child.x - span / 2, y: data.height + fan + stem, stem });
  }
  row.cap(fan, 0, span);
  row.shift -= span / 2;
  return row;
}

/**
 * @param {TreeNode[]} roots
 * @param {Outline[]} outlines
 */
function arrangeInRows(roots, outlines) {
  const size = { width: 0, height: 0 };
  let [x, y] = [0, 0];
  for (const root of roots) {
    const bounds = outlines[root.index].bounds();
    if (x > 0 && x + bounds.width > ROW_WIDTH) [x, y] = [0, size.height + TREE_GAP];
    [root.x, root.y] = [x - bounds.x, y];
    size.width = Math.max(size.width, x + bounds.width);
    size.height = Math.max(size.height, y + bounds.height);
    x += bounds.width + TREE_GAP;
  }
  return size;
}

/**
 * Sets the place of each node, and gives the size of the whole.
 * @param {TreeNode[]} nodes
 */
export function layOut(nodes) {
  /** @type {Outline[]} */
  const outlines = [];
  for (const node of nodes.toReversed()) {
    const { width, height, edge } = node.data;
    const outline = hang(node, outlines);
    outline.cap(height, -width / 2, width / 2);
    if (edge?.isAside) node.frame = outline.frame();
    outlines[node.index] = outline;
  }
  const size = arrangeInRows(nodes.filter((node) => !node.parent), outlines);
  for (const node of nodes) {
    node.x += node.parent?.x ?? 0;
    node.y += node.parent?.y ?? 0;
  }
  return size;
}

/**
 * The box of a node, with the label above it.
 * @param {TreeNode} node
 * @returns {Area}
 */
export function areaOf(node) {
  const { x, y, stem, data } = node;
  const [left, right] = [data.width / 2, Math.max(data.width / 2, labelReach(node))];
  return { x: x - left, y: y - stem, width: left + right, height: data.height + stem };
}
