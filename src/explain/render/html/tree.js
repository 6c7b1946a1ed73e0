// The data that `html.rs` puts in the page, and the nodes that are made from it.

/** @typedef {{ x: number, y: number }} Point */
/** @typedef {{ width: number, height: number }} Size */
/** @typedef {Point & Size} Area */
/** @typedef {{ name: string, text: string }} Source */

/**
 * @typedef {object} Citation
 * @property {number} source An index into the sources.
 * @property {number} start In bytes of UTF-8, as `end` is.
 * @property {number} end
 * @property {number} line
 */

/**
 * @typedef {object} Derivation
 * @property {[rule: string, chosen: string, equations: string][]} steps
 * @property {string | null} note It says why, if there are no steps.
 */

/**
 * @typedef {object} Edge
 * @property {number} parent
 * @property {boolean} isAside
 * @property {string} label
 * @property {string | null} rule A grammar rule, as it was written.
 * @property {string[]} bindings
 * @property {number} labelWidth
 * @property {number} stemHeight
 * @property {Citation | null} citation
 * @property {Derivation} derivation
 */

/**
 * @typedef {object} NodeData
 * @property {string} kind
 * @property {boolean} isAnswer
 * @property {string} goals
 * @property {{ mark: string | null, text: string }[]} remarks
 * @property {number} width
 * @property {number} height
 * @property {Edge | null} edge
 * @property {Citation | null} cause What pruned the branch.
 */

/** @typedef {{ nodes: NodeData[], sources: Source[] }} PageData */

export class TreeNode {
  /** @type {TreeNode[]} */
  children = [];
  descendants = 0;
  isFolded = false;
  /** Whether an ancestor is folded. */
  isConcealed = false;
  /** With `y`, the middle of the top of the box. */
  x = 0;
  y = 0;
  /** The height of the upright part of its edge. */
  stem = 0;
  /**
   * Around the side tree that starts here, relative to `x` and `y`.
   * @type {Area | undefined}
   */
  frame;

  /**
   * @param {NodeData} data
   * @param {number} index
   * @param {TreeNode | undefined} parent
   */
  constructor(data, index, parent) {
    this.data = data;
    this.index = index;
    this.parent = parent;
    parent?.children.push(this);
  }

  /** The node itself, and then each above it. */
  *lineage() {
    /** @type {TreeNode | undefined} */
    let node = this;
    for (; node; node = node.parent) yield node;
  }
}

/** @param {NodeData[]} data A parent comes before its children. */
export function link(data) {
  /** @type {TreeNode[]} */
  const nodes = [];
  for (const it of data) {
    nodes.push(new TreeNode(it, nodes.length, it.edge ? nodes[it.edge.parent] : undefined));
  }
  for (const node of nodes.toReversed()) {
    if (node.parent) node.parent.descendants += node.descendants + 1;
  }
  return nodes;
}
