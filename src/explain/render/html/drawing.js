// Keeps the SVG elements in step with the nodes: their places, their folds and their highlights.

const byId = (id) => document.getElementById(id);

function setAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

function addShape(parent, name, attributes = {}) {
  const shape = document.createElementNS(parent.namespaceURI, name);
  return parent.appendChild(setAttributes(shape, attributes));
}

// Gives each node its `index`, `parent`, `children` and number of `descendants`.
function link(nodes) {
  nodes.forEach((node, index) => {
    Object.assign(node, { index, parent: nodes[node.edge?.parent], children: [], descendants: 0 });
    node.parent?.children.push(node);
  });
  for (const node of nodes.toReversed()) {
    if (node.parent) node.parent.descendants += node.descendants + 1;
  }
}

class Drawing {
  #path = [];

  constructor(nodes) {
    this.nodes = nodes;
    link(nodes);
    [...byId("nodes").children].forEach((element, index) => this.#adopt(nodes[index], element));
    // A parent is drawn last, so that its tab lies over the edges that leave it.
    for (const node of nodes.toReversed()) byId("nodes").append(node.element);
    this.arrange();
  }

  #adopt(node, element) {
    node.element = element;
    element.dataset.index = node.index;
    if (node.edge) {
      const edge = element.querySelector(".edge");
      node.label = edge.querySelector(".label");
      node.lines = ["line", "target"].map((name) => addShape(edge, "path", { class: name }));
    }
    if (node.edge?.isAside) node.frameElement = addShape(byId("frames"), "rect", { rx: 10 });
    if (node.children.length) {
      const tab = addShape(element, "g", { class: "tab", transform: `translate(0 ${node.height})` });
      const width = 18 + 7 * String(node.descendants).length;
      addShape(tab, "rect", { x: -width / 2, y: -4, width, height: 15, rx: 7 });
      node.tabText = addShape(tab, "text", { y: 7.5 });
    }
  }

  nodeAt(element) {
    return this.nodes[element.closest(".node")?.dataset.index];
  }

  // To be called when a node's `isFolded` has changed.
  arrange() {
    for (const node of this.nodes) {
      node.isConcealed = Boolean(node.parent?.isFolded || node.parent?.isConcealed);
      this.#mark(node, "concealed", node.isConcealed);
    }
    const shown = this.nodes.filter((node) => !node.isConcealed);
    this.size = layOut(shown);
    shown.forEach((node) => this.#place(node));
  }

  #mark(node, name, isOn) {
    node.element.classList.toggle(name, isOn);
    node.frameElement?.classList.toggle(name, isOn);
  }

  #place(node) {
    const { x, y, parent, frame, stem } = node;
    node.element.setAttribute("transform", `translate(${x} ${y})`);
    node.element.classList.toggle("folded", Boolean(node.isFolded));
    if (node.tabText) node.tabText.textContent = node.isFolded ? `+${node.descendants}` : "−";
    if (frame) setAttributes(node.frameElement, { ...frame, x: x + frame.x, y: y + frame.y });
    if (!parent) return;
    const path = `M${parent.x - x} ${parent.y + parent.height - y}L0 ${-stem}V0`;
    for (const line of node.lines) line.setAttribute("d", path);
    node.label.setAttribute("transform", `translate(0 ${-stem})`);
  }

  // The browser sets all text again at each zoom, so only that in `view` is kept in the picture.
  showTextIn(view) {
    for (const node of this.nodes) {
      node.element.classList.toggle("legible", view !== null && meet(areaOf(node), view));
    }
  }

  // Rings `current`, lights the branch that leads to it, and fades what comes after `reached`.
  highlight(current, reached) {
    for (const node of this.#path) node.element.classList.remove("current", "on-path");
    this.#path = [];
    for (let node = current; node; node = node.parent) this.#path.push(node);
    for (const node of this.#path) node.element.classList.add("on-path");
    current.element.classList.add("current");
    for (const node of this.nodes) this.#mark(node, "ahead", node.index > reached);
    const [width, height] = [current.width + 8, current.height + 8];
    setAttributes(byId("cursor"), { x: current.x - width / 2, y: current.y - 4, width, height });
  }
}

function meet(a, b) {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

// The box of a node, with the label above it.
function areaOf({ x, y, width, height, edge, stem = 0 }) {
  const right = Math.max(width / 2, LABEL_INDENT + (edge?.labelWidth ?? 0));
  return { x: x - width / 2, y: y - stem, width: width / 2 + right, height: height + stem };
}
