// Shows an explanation. It is the page that `herbrand explain` writes, in a sandboxed frame.

import type { View } from "herbrand";
import type { Drawing } from "../console/console.js";
import { VIEW_ORDER, VIEWS } from "../console/views.js";
import { button, element, fill, type Child } from "../dom.js";
import type { Light } from "../editor/index.js";
import type { Bounds, Files } from "../engine/protocol.js";
import { nameAt } from "../files/names.js";
import { barButton } from "../widgets/buttons.js";
import { download } from "../widgets/download.js";
import { icon } from "../widgets/icons.js";
import { askBounds } from "./bounds.js";
import bridge from "./bridge.ts?text";
import style from "./frame.css?text";
import type { FromDrawing, ToDrawing } from "./messages.js";

/** A frame in another process may learn its size late, and the drawing's script needs it at the start. */
const AWAIT_ROOM = `while (!innerWidth || !innerHeight) await new Promise((go) => (onresize = go));`;

export interface DrawingOptions {
  /** The query to draw when there is no drawing yet. */
  goal(): string;
  explain(view: View, goal: string, bounds?: Bounds): Promise<void>;
  stop(): void;
  files(): Files;
  light(lights: Light[]): void;
  /** For the end of the bar. */
  extra?: Child;
}

export class DrawingPane {
  readonly element: HTMLElement;
  readonly #options: DrawingOptions;
  readonly #stage = element("div", { class: "stage" });
  readonly #choices = new Map(VIEW_ORDER.map((view) => [view, this.#choice(view)]));
  readonly #save = barButton("download", "SVG", "Download the drawing as SVG", () => this.#download());
  readonly #limits = barButton("sliders", "Limits", "How far the search goes", () => {
    const { view = "tree", bounds = {} } = this.#shown?.drawing ?? {};
    askBounds(bounds, (chosen) => void this.#redraw(view, chosen));
  });
  readonly #stop: HTMLElement;
  readonly #stale = element("p", { class: "stale", role: "status" });
  #shown?: { drawing: Drawing; frame: HTMLIFrameElement };
  #redrawings = 0;

  constructor(options: DrawingOptions) {
    this.#options = options;
    this.#stop = button({ class: "button stop", hidden: true }, options.stop, icon("stop"), "Stop");
    this.#save.disabled = true;
    const choices = element(
      "div",
      { class: "segments", role: "group", "aria-label": "View" },
      ...this.#choices.values(),
    );
    const bar = element(
      "div",
      { class: "bar" },
      choices,
      this.#stop,
      element("span", { class: "spacer" }),
      this.#limits,
      this.#save,
      options.extra,
    );
    this.element = element("div", { class: "drawing" }, bar, this.#stale, this.#stage);
    fill(
      this.#stage,
      element(
        "p",
        { class: "placeholder" },
        icon("tree"),
        "Run a query, and choose a view above. Each step lights its clause in the editor.",
      ),
    );
    addEventListener("message", ({ source, data }: MessageEvent<FromDrawing>) => {
      if (source && source === this.#shown?.frame.contentWindow) this.#light(data.lights);
    });
    const retheme = new MutationObserver(() => this.#sendTheme());
    retheme.observe(document.documentElement, { attributeFilter: ["data-theme"] });
  }

  /** The pane must be in view, since the drawing fits itself to its frame. */
  show(drawing: Drawing): void {
    const title = `${VIEWS[drawing.view].name}: ${drawing.goal}`;
    const frame = element("iframe", { sandbox: "allow-scripts", title, srcdoc: adapted(drawing.html) });
    const focused = document.activeElement;
    const takesFocus = !this.element.contains(focused) && !focused?.closest("#editor, #unify, dialog, .menu");
    frame.addEventListener("load", () => {
      this.#sendTheme();
      if (takesFocus && document.activeElement === focused) frame.focus({ preventScroll: true });
    });
    this.#shown = { drawing, frame };
    this.#save.disabled = false;
    for (const [view, choice] of this.#choices) choice.ariaPressed = `${view === drawing.view}`;
    this.#light([]);
    fill(this.#stage, frame);
  }

  #choice(view: View): HTMLElement {
    const { shortName, detail } = VIEWS[view];
    return button(
      { class: "button quiet", title: detail, "aria-pressed": "false" },
      () => this.#redraw(view),
      shortName,
    );
  }

  async #redraw(view: View, bounds = this.#shown?.drawing.bounds): Promise<void> {
    const goal = this.#shown?.drawing.goal ?? this.#options.goal();
    if (!goal) return fill(this.#stale, "There is no query to draw yet.");
    this.#redrawings++;
    this.#stop.hidden = false;
    await this.#options.explain(view, goal, bounds);
    if (document.activeElement === this.#stop) this.#choices.get(view)?.focus();
    this.#stop.hidden = --this.#redrawings === 0;
  }

  /** A light is an offset into the text as it was drawn, so a file that has changed gets none. */
  #light(lights: Light[]): void {
    const [then, now] = [this.#shown?.drawing.files ?? {}, this.#options.files()];
    const known = lights
      .map((it) => ({ ...it, file: nameAt(it.file) }))
      .filter(({ file }) => Object.hasOwn(then, file));
    const changed = known.find(({ file }) => then[file] !== now[file]);
    fill(this.#stale, changed && `${changed.file} has changed. Choose a view to draw it again.`);
    this.#options.light(changed ? [] : known);
  }

  #sendTheme(): void {
    this.#shown?.frame.contentWindow?.postMessage({ scheme: scheme() } satisfies ToDrawing, "*");
  }

  #download(): void {
    const drawing = this.#shown?.drawing;
    if (drawing)
      download(
        `${/[a-z]\w{0,40}/.exec(drawing.goal)?.[0] ?? "query"}-${drawing.view}.svg`,
        drawing.svg,
        "image/svg+xml",
      );
  }
}

function scheme(): string {
  return getComputedStyle(document.documentElement).colorScheme;
}

/** The engine has escaped the visitor's text, so each piece that is looked for is the page's own. */
function adapted(html: string): string {
  const additions = `${style}:root{color-scheme:${scheme()}}</style><script>${bridge}</script>`;
  // A pane is narrower than a window, and yet needs the layout for phones only when it is nearly as narrow.
  return html
    .replace("@media (max-width: 720px)", "@media (max-width: 540px)")
    .replace("</style>", () => additions)
    .replace('<script type="module">', `$&${AWAIT_ROOM}`);
}
