// The answers that Prolog gives, and where the current node is among them.

import { byId, enableButton } from "./dom.js";
/** @import { TreeNode } from "./tree.js" */

export class Answers {
  #all;

  /** @param {TreeNode[]} nodes */
  constructor(nodes) {
    this.#all = nodes.filter((node) => node.data.isAnswer);
  }

  /**
   * The answer that a node is, or whose proof it is in.
   * @param {TreeNode} node
   */
  #of(node) {
    return [...node.lineage()].find((above) => above.data.isAnswer);
  }

  /** @param {TreeNode} node */
  before(node) {
    const { index } = this.#of(node) ?? node;
    return this.#all.findLast((answer) => answer.index < index);
  }

  /** @param {TreeNode} node */
  after(node) {
    return this.#all.find((answer) => answer.index > node.index);
  }

  /** @param {TreeNode} current */
  show(current) {
    const [answer, count] = [this.#of(current), this.#all.length];
    const total = count === 1 ? "1 answer found" : `${count || "No"} answers found`;
    const place = answer && `Answer ${this.#all.indexOf(answer) + 1} of ${count}`;
    byId("answer-count").textContent = place ?? total;
    enableButton("previousAnswer", Boolean(this.before(current)));
    enableButton("nextAnswer", Boolean(this.after(current)));
  }
}
