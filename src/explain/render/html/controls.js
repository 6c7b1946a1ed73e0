// Where the reader is in the search, and the commands, keys and clicks that change it.

import { Answers } from "./answers.js";
import { Camera } from "./camera.js";
import { byId, find } from "./dom.js";
import { Drawing } from "./drawing.js";
import { areaOf } from "./layout.js";
import { lightListing, showDerivation, showDetails } from "./panes.js";
import { SourcePane } from "./source.js";
import { link } from "./tree.js";
/** @import { PageData, TreeNode } from "./tree.js" */

const ZOOM_STEP = 1.3;
const PAN_STEP = 120;
const LEGIBLE_SCALE = 0.5;
const READING_SCALE = 0.8;

/** @type {PageData} */
const page = JSON.parse(byId("data").textContent ?? "");
const [canvas, scene] = ["#canvas", "#scene"].map((it) => find(it, SVGElement));
const slider = find("#slider", HTMLInputElement);
const help = find("#help", HTMLDialogElement);
const tabs = [...byId("tabs").querySelectorAll("button")];
const nodes = link(page.nodes);
const roots = nodes.filter((node) => !node.parent);
const answers = new Answers(nodes);
const drawing = new Drawing(scene, nodes);
const camera = new Camera(canvas, scene, (view) => drawing.showTextIn(view));
const sourcePane = new SourcePane(page.sources);

let current = nodes[0];
// The index of the last node that the search has come to. It is never before `current`.
let furthest = nodes.length - 1;
// The pane that a narrow window goes back to when the derivation is closed.
let restingPane = document.querySelector('[data-view="loop"] #listing div') ? "listing" : "details";

function refresh() {
  drawing.highlight(current, furthest);
  showDetails(current);
  showDerivation(current);
  lightListing(current);
  sourcePane.light(current.data);
  answers.show(current);
  slider.valueAsNumber = current.index;
  byId("counter").textContent = `${current.index + 1} / ${nodes.length}`;
  // The playground shows this page in a frame, and lights the clause in its own editor.
  document.dispatchEvent(new CustomEvent("step", { detail: { node: current.data, sources: page.sources } }));
}

/** @param {TreeNode} node */
function makeCurrent(node) {
  current = node;
  furthest = Math.max(furthest, node.index);
  refresh();
}

/** @param {TreeNode | undefined} node */
function select(node) {
  if (!node) return;
  if (node.isConcealed) {
    refold(current, () => {
      for (const above of node.parent?.lineage() ?? []) above.isFolded = false;
    });
  }
  makeCurrent(node);
  if (camera.isDistant) camera.lookAt(node, READING_SCALE);
  camera.reveal(areaOf(node));
}

/**
 * Winds the search to a node, so that what comes after it fades.
 * @param {TreeNode | undefined} node
 */
function stepTo(node) {
  furthest = node?.index ?? furthest;
  select(node);
}

/**
 * Changes the folds, and keeps the zoom.
 * @param {TreeNode} fixed It stays where it is on the screen.
 * @param {() => void} change
 */
function refold(fixed, change) {
  const { x, y } = fixed;
  change();
  drawing.arrange();
  camera.pan((x - fixed.x) * camera.scale, (y - fixed.y) * camera.scale);
}

/** @param {TreeNode} node */
function toggleFold(node) {
  if (node.children.length) refold(node, () => (node.isFolded = !node.isFolded));
  makeCurrent(node);
}

function showAll() {
  refold(current, () => nodes.forEach((node) => (node.isFolded = false)));
  furthest = nodes.length - 1;
  refresh();
}

/**
 * A narrow window shows one pane at a time. A wide one shows all but the derivation in any case.
 * @param {string} name
 */
function openPane(name) {
  const isLosingFocus = document.activeElement?.closest(".pane");
  document.body.dataset.pane = name;
  if (name !== "derivation") restingPane = name;
  if (isLosingFocus?.checkVisibility() === false) canvas.focus();
  for (const tab of tabs) tab.ariaPressed = `${tab.value === name}`;
  sourcePane.scrollToLights();
  if (current) camera.reveal(areaOf(current));
}

function toggleDerivation() {
  openPane(document.body.dataset.pane === "derivation" ? restingPane : "derivation");
}

function toggleTheme() {
  const { style } = document.documentElement;
  const prefersDark = matchMedia("(prefers-color-scheme: dark)").matches;
  const isDark = style.colorScheme ? style.colorScheme === "dark" : prefersDark;
  style.colorScheme = isDark ? "light" : "dark";
}

/** @param {number} distance */
function sibling(distance) {
  const siblings = current.parent?.children ?? roots;
  return siblings[siblings.indexOf(current) + distance];
}

// A proof hangs below its answer, and would fade if the search were wound back to there.
const goToAnswer = document.body.dataset.view === "proof" ? select : stepTo;
const shownNodes = () => nodes.filter((node) => !node.isConcealed);

/**
 * A button runs the command that its id names.
 * @type {Record<string, { keys: string[], run: () => void }>}
 */
const commands = {
  first: { keys: ["Home"], run: () => stepTo(nodes[0]) },
  back: { keys: ["ArrowLeft"], run: () => stepTo(shownNodes().findLast((it) => it.index < current.index)) },
  forward: { keys: ["ArrowRight"], run: () => stepTo(shownNodes().find((it) => it.index > current.index)) },
  last: { keys: ["End"], run: () => stepTo(shownNodes().at(-1)) },
  previousAnswer: { keys: ["p"], run: () => goToAnswer(answers.before(current)) },
  nextAnswer: { keys: ["n"], run: () => goToAnswer(answers.after(current)) },
  parent: { keys: ["ArrowUp"], run: () => select(current.parent) },
  child: { keys: ["ArrowDown"], run: () => select(current.children[0]) },
  leftSibling: { keys: [","], run: () => select(sibling(-1)) },
  rightSibling: { keys: ["."], run: () => select(sibling(1)) },
  fold: { keys: [" ", "f"], run: () => toggleFold(current) },
  showAll: { keys: ["a"], run: showAll },
  derive: { keys: ["Enter", "d"], run: toggleDerivation },
  close: { keys: ["Escape"], run: () => openPane(restingPane) },
  panLeft: { keys: ["Shift+ArrowLeft"], run: () => camera.pan(PAN_STEP, 0) },
  panRight: { keys: ["Shift+ArrowRight"], run: () => camera.pan(-PAN_STEP, 0) },
  panUp: { keys: ["Shift+ArrowUp"], run: () => camera.pan(0, PAN_STEP) },
  panDown: { keys: ["Shift+ArrowDown"], run: () => camera.pan(0, -PAN_STEP) },
  zoomIn: { keys: ["+", "="], run: () => camera.zoomNear(ZOOM_STEP, current) },
  zoomOut: { keys: ["-"], run: () => camera.zoomNear(1 / ZOOM_STEP, current) },
  fit: { keys: ["0"], run: () => camera.fit(drawing.size) },
  fullSize: { keys: ["1"], run: () => camera.lookAt(current, 1) },
  theme: { keys: ["t"], run: toggleTheme },
  openHelp: { keys: ["?"], run: () => help.showModal() },
};

/**
 * Controls and panes that scroll keep the keys that they have everywhere else.
 * @param {KeyboardEvent} event
 */
function isNativeKey({ target, key }) {
  if (!(target instanceof Element)) return false;
  if (target.matches("button")) return key === "Enter" || key === " ";
  if (target.matches("input")) return /^(Arrow|Home|End)/.test(key);
  return target.matches("select") || (target.matches(".scrolls") && /^(Arrow|Home|End| )/.test(key));
}

/** @param {KeyboardEvent} event */
function pressKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey || isNativeKey(event)) return;
  if (help.open) return event.key === "?" ? help.close() : undefined;
  const prefix = event.shiftKey ? "Shift+" : "";
  const key = event.key.length === 1 ? event.key.toLowerCase() : prefix + event.key;
  const command = Object.values(commands).find(({ keys }) => keys.includes(key));
  if (!command) return;
  event.preventDefault();
  command.run();
}

/** @param {MouseEvent} event */
function clickTree({ target }) {
  if (!(target instanceof Element) || camera.hasDragged) return;
  const node = drawing.nodeAt(target);
  if (node && target.closest(".tab")) return toggleFold(node);
  select(node);
  if (target.closest(".edge")) openPane("derivation");
}

/** A tree too large to read opens at its root, unless no branch of it would be in sight. */
function takeFirstLook() {
  camera.fit(drawing.size);
  const reach = canvas.clientWidth / 2 / READING_SCALE;
  let fork = current;
  while (fork.children.length === 1) [fork] = fork.children;
  const hasCompany = !fork.children.length || fork.children.some((it) => Math.abs(it.x - current.x) < reach);
  if (camera.scale < LEGIBLE_SCALE && hasCompany) camera.lookAt(current, READING_SCALE, 0.06);
}

function start() {
  for (const [id, { run }] of Object.entries(commands)) {
    document.querySelector(`button#${id}`)?.addEventListener("click", run);
  }
  document.body.addEventListener("keydown", pressKey);
  canvas.addEventListener("click", clickTree);
  slider.addEventListener("input", () => stepTo(nodes[slider.valueAsNumber]));
  slider.max = `${nodes.length - 1}`;
  refresh();
  takeFirstLook();
}

for (const tab of tabs) tab.addEventListener("click", () => openPane(tab.value));
openPane(restingPane);
if (nodes.length) start();
else document.body.classList.add("treeless");
