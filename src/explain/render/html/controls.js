// Where the reader is in the search, and the commands, keys and clicks that change it.

const ZOOM_STEP = 1.3;
const PAN_STEP = 120;
const LEGIBLE_SCALE = 0.5;
const READING_SCALE = 0.8;

const { nodes, sources, isProof } = JSON.parse(byId("data").textContent);
const drawing = new Drawing(nodes);
const camera = new Camera(byId("canvas"), byId("scene"), (view) => drawing.showTextIn(view));
const sourcePane = new SourcePane(sources);
const roots = nodes.filter((node) => !node.parent);
const answers = isProof ? roots : successesOutsideSideTrees();

let current = nodes[0];
// The index of the last node that the search has come to. It is never before `current`.
let reached = nodes.length - 1;

function successesOutsideSideTrees() {
  const aside = new Set();
  for (const node of nodes) if (node.edge?.isAside || aside.has(node.parent)) aside.add(node);
  return nodes.filter((node) => node.kind === "success" && !aside.has(node));
}

function refresh() {
  drawing.highlight(current, reached);
  showDetails(current);
  showDerivation(current);
  sourcePane.light(current.edge?.citation);
  byId("slider").value = current.index;
  byId("counter").textContent = `${current.index + 1} / ${nodes.length}`;
}

function select(node) {
  if (!node) return;
  if (node.isConcealed) {
    refold(current, () => {
      for (let above = node.parent; above; above = above.parent) above.isFolded = false;
    });
  }
  current = node;
  reached = Math.max(reached, node.index);
  refresh();
  if (camera.isDistant) camera.lookAt(node, READING_SCALE);
  camera.reveal(areaOf(node));
}

// Winds the search to `node`, so that what comes after it fades.
function stepTo(node) {
  if (!node) return;
  reached = node.index;
  select(node);
}

// Changes the folds, and keeps `fixed` where it is on the screen.
function refold(fixed, change) {
  const { x, y } = fixed;
  change();
  drawing.arrange();
  camera.pan((x - fixed.x) * camera.scale, (y - fixed.y) * camera.scale);
}

function toggleFold(node) {
  if (node.children.length) refold(node, () => (node.isFolded = !node.isFolded));
  select(node);
}

function showAll() {
  refold(current, () => nodes.forEach((node) => (node.isFolded = false)));
  reached = nodes.length - 1;
  refresh();
}

function setDerivationOpen(isOpen) {
  if (byId("derivation").contains(document.activeElement)) byId("canvas").focus();
  byId("derivation").hidden = !isOpen;
  camera.reveal(areaOf(current));
}

function toggleTheme() {
  const { style } = document.documentElement;
  const prefersDark = matchMedia("(prefers-color-scheme: dark)").matches;
  const isDark = style.colorScheme ? style.colorScheme === "dark" : prefersDark;
  style.colorScheme = isDark ? "light" : "dark";
}

function sibling(distance) {
  const siblings = current.parent?.children ?? roots;
  return siblings[siblings.indexOf(current) + distance];
}

// A proof hangs below its answer, and would fade if the search were wound back to there.
const goToAnswer = isProof ? select : stepTo;
const isShown = (node) => !node.isConcealed;
const isEarlier = (node) => node.index < current.index;
const isLater = (node) => node.index > current.index;

// A button runs the command that its id names.
const commands = {
  first: { keys: ["Home"], run: () => stepTo(nodes[0]) },
  back: { keys: ["ArrowLeft"], run: () => stepTo(nodes.filter(isShown).findLast(isEarlier)) },
  forward: { keys: ["ArrowRight"], run: () => stepTo(nodes.filter(isShown).find(isLater)) },
  last: { keys: ["End"], run: () => stepTo(nodes.findLast(isShown)) },
  previousAnswer: { keys: ["p"], run: () => goToAnswer(answers.findLast(isEarlier)) },
  nextAnswer: { keys: ["n"], run: () => goToAnswer(answers.find(isLater)) },
  parent: { keys: ["ArrowUp"], run: () => select(current.parent) },
  child: { keys: ["ArrowDown"], run: () => select(current.children[0]) },
  leftSibling: { keys: [","], run: () => select(sibling(-1)) },
  rightSibling: { keys: ["."], run: () => select(sibling(1)) },
  fold: { keys: [" ", "f"], run: () => toggleFold(current) },
  showAll: { keys: ["a"], run: showAll },
  derive: { keys: ["Enter", "d"], run: () => setDerivationOpen(byId("derivation").hidden) },
  close: { keys: ["Escape"], run: () => setDerivationOpen(false) },
  panLeft: { keys: ["Shift+ArrowLeft"], run: () => camera.pan(PAN_STEP, 0) },
  panRight: { keys: ["Shift+ArrowRight"], run: () => camera.pan(-PAN_STEP, 0) },
  panUp: { keys: ["Shift+ArrowUp"], run: () => camera.pan(0, PAN_STEP) },
  panDown: { keys: ["Shift+ArrowDown"], run: () => camera.pan(0, -PAN_STEP) },
  zoomIn: { keys: ["+", "="], run: () => camera.zoomNear(ZOOM_STEP, current) },
  zoomOut: { keys: ["-"], run: () => camera.zoomNear(1 / ZOOM_STEP, current) },
  fit: { keys: ["0"], run: () => camera.fit(drawing.size) },
  fullSize: { keys: ["1"], run: () => camera.lookAt(current, 1) },
  theme: { keys: ["t"], run: toggleTheme },
  keys: { keys: ["?"], run: () => byId("help").showModal() },
};

// Buttons, the slider and panes that scroll keep the keys that they have everywhere else.
function isNativeKey({ target, key }) {
  if (target.matches("button")) return key === "Enter" || key === " ";
  if (target.matches("input")) return /^(Arrow|Home|End)/.test(key);
  return target.matches("#source, #details, #derivation, footer") && /^(Arrow|Home|End| )/.test(key);
}

function pressKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey || isNativeKey(event)) return;
  if (byId("help").open) return event.key === "?" ? byId("help").close() : undefined;
  const prefix = event.shiftKey ? "Shift+" : "";
  const key = event.key.length === 1 ? event.key.toLowerCase() : prefix + event.key;
  const command = Object.values(commands).find(({ keys }) => keys.includes(key));
  if (!command) return;
  event.preventDefault();
  command.run();
}

function clickTree({ target }) {
  const node = drawing.nodeAt(target);
  if (!node || camera.hasDragged) return;
  if (target.closest(".tab")) return toggleFold(node);
  select(node);
  if (target.closest(".edge")) setDerivationOpen(true);
}

// A tree too large to read opens at its root, unless no branch of it would be in sight.
function takeFirstLook() {
  camera.fit(drawing.size);
  const reach = byId("canvas").clientWidth / 2 / READING_SCALE;
  let fork = current;
  while (fork.children.length === 1) [fork] = fork.children;
  const isNear = (child) => Math.abs(child.x - current.x) < reach;
  const hasCompany = fork.children.length === 0 || fork.children.some(isNear);
  if (camera.scale < LEGIBLE_SCALE && hasCompany) camera.lookAt(current, READING_SCALE, 0.06);
}

function start() {
  for (const [id, { run }] of Object.entries(commands)) {
    document.querySelector(`button#${id}`)?.addEventListener("click", run);
  }
  document.body.addEventListener("keydown", pressKey);
  byId("canvas").addEventListener("click", clickTree);
  byId("slider").addEventListener("input", ({ target }) => stepTo(nodes[target.value]));
  byId("slider").max = nodes.length - 1;
  byId("nextAnswer").disabled = !answers.length;
  refresh();
  takeFirstLook();
}

if (nodes.length) start();
else for (const control of document.querySelectorAll("button, input")) control.disabled = true;
