// Places the nodes that are not folded away, by the method and the measures of `layout.rs`.

const SIBLING_GAP = 16;
const TREE_GAP = 40;
const FRAME_PADDING = 10;
const LABEL_INDENT = 9;
const ROW_WIDTH = 1400;
// The room under a folded box for the tab that counts what it hides.
const TAB_HEIGHT = 12;

// The silhouette of a subtree: horizontal bands from the bottom up, all moved by `shift`.
class Outline {
  bands = [];
  shift = 0;

  cap(height, left, right) {
    if (height > 0) this.bands.push({ height, left: left - this.shift, right: right - this.shift });
  }

  slice(height) {
    const band = this.bands.pop();
    const [left, right] = [band.left + this.shift, band.right + this.shift];
    this.cap(band.height - height, left, right);
    return { height, left, right };
  }

  // Joins `other` on the right, and gives the distance that it was moved.
  append(other) {
    const pairs = [];
    let distance = 0;
    while (this.bands.length && other.bands.length) {
      const height = Math.min(this.bands.at(-1).height, other.bands.at(-1).height);
      const [ours, theirs] = [this.slice(height), other.slice(height)];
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

// Places the children relative to their parent, and gives their outline with that of the edges.
function hang(parent, outlines) {
  const row = new Outline();
  if (parent.isFolded) row.cap(TAB_HEIGHT, -parent.width / 2, parent.width / 2);
  if (parent.isFolded || !parent.children.length) return row;
  const inset = (child) => (child.edge.isAside ? FRAME_PADDING : 0);
  const stem = parent.children.reduce((most, it) => Math.max(most, it.edge.stemHeight + inset(it)), 0);
  let span = 0;
  for (const child of parent.children) {
    const outline = outlines.get(child);
    outline.cap(stem - inset(child), -LABEL_INDENT, LABEL_INDENT + child.edge.labelWidth);
    child.x = span = row.append(outline);
  }
  const fan = span === 0 ? 6 : Math.max(span / 12, 24);
  for (const child of parent.children) {
    Object.assign(child, { x: child.x - span / 2, y: parent.height + fan + stem, stem });
  }
  row.cap(fan, 0, span);
  row.shift -= span / 2;
  return row;
}

function arrangeInRows(roots, outlines) {
  const size = { width: 0, height: 0 };
  let [x, y] = [0, 0];
  for (const root of roots) {
    const bounds = outlines.get(root).bounds();
    if (x > 0 && x + bounds.width > ROW_WIDTH) [x, y] = [0, size.height + TREE_GAP];
    [root.x, root.y] = [x - bounds.x, y];
    size.width = Math.max(size.width, x + bounds.width);
    size.height = Math.max(size.height, y + bounds.height);
    x += bounds.width + TREE_GAP;
  }
  return size;
}

// Sets `x` and `y`, the middle of the top of each box, and gives the size of the whole.
function layOut(nodes) {
  const outlines = new Map();
  for (const node of nodes.toReversed()) {
    const outline = hang(node, outlines);
    outline.cap(node.height, -node.width / 2, node.width / 2);
    if (node.edge?.isAside) node.frame = outline.frame();
    outlines.set(node, outline);
  }
  const size = arrangeInRows(nodes.filter((node) => !node.parent), outlines);
  for (const node of nodes.filter((node) => node.parent)) {
    node.x += node.parent.x;
    node.y += node.parent.y;
  }
  return size;
}
