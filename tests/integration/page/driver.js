// Works the page as a reader would, and writes what it sees into an element for the test to read.

const find = (selector) => document.querySelector(selector);
const findAll = (selector) => [...document.querySelectorAll(selector)];
const text = (selector) => find(selector)?.textContent;
const isDrawn = (element) => element.getClientRects().length > 0;
const box = (index) => find(`.node[data-index="${index}"] .box rect`).getBoundingClientRect();
const drawnNodes = () => findAll(".node .box rect").filter(isDrawn);
const scale = () => find("#scene").getCTM().a;

const report = document.body.appendChild(document.createElement("output"));
report.hidden = true;

function see(name, value) {
  report.append(`${name}: ${value}\n`);
}

function press(...keys) {
  for (const key of keys) {
    const options = { key: key.replace("Shift+", ""), shiftKey: key.startsWith("Shift+") };
    document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { ...options, bubbles: true }));
  }
}

// Events go to whatever is drawn at the point, so a target that is covered is not hit.
function point(type, clientX, clientY, options = {}) {
  const Event = type === "wheel" ? WheelEvent : PointerEvent;
  const event = new Event(type, { clientX, clientY, bubbles: true, ...options });
  document.elementFromPoint(clientX, clientY).dispatchEvent(event);
}

function click(selector) {
  const { x, y, width, height } = find(selector).getBoundingClientRect();
  for (const type of ["pointerdown", "pointerup", "click"]) point(type, x + width / 2, y + height / 2);
}

function slideTo(value) {
  find("#slider").value = value;
  find("#slider").dispatchEvent(new Event("input"));
}

function isInView(element) {
  const [inner, outer] = [element, find("#canvas")].map((it) => it.getBoundingClientRect());
  const fits = (start, end) => inner[start] >= outer[start] && inner[end] <= outer[end];
  return fits("left", "right") && fits("top", "bottom");
}

function overlaps() {
  const areas = findAll(".box rect, .label text").filter(isDrawn).map((it) => it.getBoundingClientRect());
  const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom - 2 && b.top < a.bottom - 2;
  return areas.filter((a, index) => areas.some((b, other) => other < index && meet(a, b))).length;
}

addEventListener("error", (event) => see("error", event.message));
