// Pans and zooms the scene. The point `p` of the scene is at `p * scale + (x, y)` on the canvas.

/** @import { Area, Point, Size } from "./tree.js" */

const MIN_SCALE = 0.0005;
const MAX_SCALE = 4;
// A small tree is enlarged to at most this, in a canvas of at least that width.
const MAX_FITTED_SCALE = 1.4;
const ROOMY_WIDTH = 600;
const TEXTLESS_SCALE = 0.25;
// The share of the canvas's shorter side that is left free on each side of a tree that is fitted.
const VIEW_MARGIN = 0.04;
const MIN_VIEW_MARGIN = 10;
// A press that moves no further than this is a click.
const CLICK_SLOP = 6;

/** @type {(value: number, least: number, most: number) => number} */
const clamp = (value, least, most) => Math.min(Math.max(value, least), most);
/** @type {(a: Point, b: Point) => number} */
const distanceBetween = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

export class Camera {
  x = 0;
  y = 0;
  scale = 1;
  /** @type {Map<number, Point>} */
  #pointers = new Map();
  #travel = 0;

  /**
   * @param {SVGElement} canvas
   * @param {Element} scene
   * @param {(view: Area | null) => void} onMove Given the area in which text can be read, if any.
   */
  constructor(canvas, scene, onMove) {
    this.canvas = canvas;
    this.scene = scene;
    this.onMove = onMove;
    addEventListener("resize", () => this.pan(0, 0));
    canvas.addEventListener("wheel", (event) => this.#turnWheel(event), { passive: false });
    canvas.addEventListener("pointerdown", (event) => this.#press(event));
    addEventListener("pointermove", (event) => this.#drag(event));
    addEventListener("pointerup", (event) => this.#pointers.delete(event.pointerId));
    addEventListener("pointercancel", (event) => this.#pointers.delete(event.pointerId));
  }

  /** Whether the last press moved the scene. */
  get hasDragged() {
    return this.#travel > CLICK_SLOP;
  }

  get isDistant() {
    return this.scale < TEXTLESS_SCALE;
  }

  /**
   * @param {number} right
   * @param {number} down
   */
  pan(right, down) {
    this.x += right;
    this.y += down;
    this.scene.setAttribute("transform", `translate(${this.x} ${this.y}) scale(${this.scale})`);
    this.scene.classList.toggle("distant", this.isDistant);
    // The window bounds the canvas, whichever panes are open.
    const onCanvas = [-this.x, -this.y, innerWidth, innerHeight];
    const [x, y, width, height] = onCanvas.map((it) => it / this.scale);
    this.onMove(this.isDistant ? null : { x, y, width, height });
  }

  /**
   * @param {number} factor
   * @param {Point} fixed The point of the canvas that stays where it is.
   */
  zoom(factor, fixed) {
    const scale = clamp(this.scale * factor, MIN_SCALE, MAX_SCALE);
    const shrinkage = 1 - scale / this.scale;
    this.scale = scale;
    this.pan((fixed.x - this.x) * shrinkage, (fixed.y - this.y) * shrinkage);
  }

  /**
   * Keeps a point of the scene in place if it is in view, and the middle of the view if not.
   * @param {number} factor
   * @param {Point} point
   */
  zoomNear(factor, point) {
    const { width, height } = this.canvas.getBoundingClientRect();
    const [x, y] = [point.x * this.scale + this.x, point.y * this.scale + this.y];
    const isInView = x >= 0 && x <= width && y >= 0 && y <= height;
    this.zoom(factor, isInView ? { x, y } : { x: width / 2, y: height / 2 });
  }

  /**
   * Puts a point of the scene in the middle, and `fraction` of the way down.
   * @param {Point} point
   * @param {number} scale
   */
  lookAt(point, scale, fraction = 0.5) {
    const { width, height } = this.canvas.getBoundingClientRect();
    this.scale = scale;
    this.pan(width / 2 - point.x * scale - this.x, height * fraction - point.y * scale - this.y);
  }

  /** @param {Size} size */
  fit(size) {
    const { width, height } = this.canvas.getBoundingClientRect();
    const margins = 2 * Math.max(VIEW_MARGIN * Math.min(width, height), MIN_VIEW_MARGIN);
    const scale = Math.min((width - margins) / size.width, (height - margins) / size.height);
    const middle = { x: size.width / 2, y: size.height / 2 };
    this.lookAt(middle, clamp(scale, MIN_SCALE, width < ROOMY_WIDTH ? 1 : MAX_FITTED_SCALE));
  }

  /**
   * Pans to an area of the scene, along each axis on which it is not wholly in view.
   * @param {Area} area
   */
  reveal(area) {
    const { width, height } = this.canvas.getBoundingClientRect();
    /** @type {(start: number, length: number, room: number) => number} */
    const move = (start, length, room) =>
      start >= 0 && start + length <= room ? 0 : Math.max((room - length) / 2, 0) - start;
    this.pan(
      move(area.x * this.scale + this.x, area.width * this.scale, width),
      move(area.y * this.scale + this.y, area.height * this.scale, height),
    );
  }

  /** @param {MouseEvent} event */
  #pointOf(event) {
    const { left, top } = this.canvas.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  }

  /** @param {WheelEvent} event */
  #turnWheel(event) {
    event.preventDefault();
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
    if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) return this.pan(-event.deltaX * unit, 0);
    // A pinch on a touchpad comes as small turns with Ctrl held.
    const turn = clamp(event.deltaY * unit * (event.ctrlKey ? 5 : 1), -150, 150);
    this.zoom(Math.exp(-turn / 500), this.#pointOf(event));
  }

  /** @param {PointerEvent} event */
  #press(event) {
    if (event.button !== 0) return;
    if (!this.#pointers.size) this.#travel = 0;
    this.#pointers.set(event.pointerId, this.#pointOf(event));
  }

  /** @param {PointerEvent} event */
  #drag(event) {
    const from = this.#pointers.get(event.pointerId);
    if (!from) return;
    const to = this.#pointOf(event);
    const other = [...this.#pointers.values()].find((point) => point !== from);
    this.#pointers.set(event.pointerId, to);
    this.#travel += distanceBetween(from, to);
    if (!other) return this.pan(to.x - from.x, to.y - from.y);
    const middle = { x: (from.x + other.x) / 2, y: (from.y + other.y) / 2 };
    this.zoom(distanceBetween(to, other) / Math.max(distanceBetween(from, other), 1), middle);
    this.pan((to.x - from.x) / 2, (to.y - from.y) / 2);
  }
}
