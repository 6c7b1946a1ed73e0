// Works the page as a reader would, and writes what it sees into an element for the test to read.

/** @param {string} selector */
export const findAll = (selector) => [...document.querySelectorAll(selector)];
/** @param {string} selector */
export const find = (selector) => findAll(selector)[0];
/** @param {string} selector */
export const text = (selector) => find(selector)?.textContent;
/** @param {Element} element */
export const isDrawn = (element) => element.getClientRects().length > 0;
/** @param {number} index */
export const box = (index) => find(`.node[data-index="${index}"] .box rect`).getBoundingClientRect();
export const drawnNodes = () => findAll(".node .box rect").filter(isDrawn);
export const scale = () => /** @type {SVGGElement} */ (find("#scene")).getCTM()?.a;

// The page is in a frame, and the test reads the document around it.
const report = parent.document.body.appendChild(document.createElement("output"));
report.hidden = true;

/**
 * @param {string} name
 * @param {unknown} value
 */
export function see(name, value) {
  report.append(`${name}: ${value}\n`);
}

/** @param {string[]} keys */
export function press(...keys) {
  for (const key of keys) {
    const options = { key: key.replace("Shift+", ""), shiftKey: key.startsWith("Shift+") };
    document.activeElement?.dispatchEvent(new KeyboardEvent("keydown", { ...options, bubbles: true }));
  }
}

/**
 * Events go to whatever is drawn at the point, so a target that is covered is not hit.
 * @param {string} type
 * @param {number} clientX
 * @param {number} clientY
 */
export function point(type, clientX, clientY, options = {}) {
  const Event = type === "wheel" ? WheelEvent : PointerEvent;
  const event = new Event(type, { clientX, clientY, bubbles: true, ...options });
  document.elementFromPoint(clientX, clientY)?.dispatchEvent(event);
}

/** @param {string} selector */
export function click(selector) {
  const { x, y, width, height } = find(selector).getBoundingClientRect();
  for (const type of ["pointerdown", "pointerup", "click"]) point(type, x + width / 2, y + height / 2);
}

/**
 * Only a phone has tabs. A desktop shows its panes side by side.
 * @param {string} pane
 */
export function openTab(pane) {
  if (isDrawn(find("#tabs"))) click(`#tabs [value="${pane}"]`);
}

/** @param {number} value */
export function slideTo(value) {
  Object.assign(find("#slider"), { value }).dispatchEvent(new Event("input"));
}

/**
 * @param {Element} element
 * @param {Element} around
 */
export function isWithin(element, around) {
  const [inner, outer] = [element, around].map((it) => it.getBoundingClientRect());
  const fitsAcross = inner.left >= outer.left && inner.right <= outer.right;
  return isDrawn(element) && fitsAcross && inner.top >= outer.top && inner.bottom <= outer.bottom;
}

/** @param {Element} element */
export const isInView = (element) => isWithin(element, find("#canvas"));

export function overlaps() {
  const areas = findAll(".box rect, .label text").filter(isDrawn).map((it) => it.getBoundingClientRect());
  /** @type {(a: DOMRect, b: DOMRect) => boolean} */
  const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom - 2 && b.top < a.bottom - 2;
  return areas.filter((a, index) => areas.some((b, other) => other < index && meet(a, b))).length;
}

addEventListener("error", (event) => see("error", event.message));
