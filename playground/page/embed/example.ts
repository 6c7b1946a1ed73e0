// The script of `embed.html`: one runnable example, in a frame of a course page. It stores nothing,
// and fetches the engine only once the reader has touched it.

import { Console } from "../console/console.js";
import { byId, element } from "../dom.js";
import { DrawingPane } from "../drawing/pane.js";
import { createEditor, type Editor, type Services } from "../editor/index.js";
import { switchesIn, type Program } from "../engine/protocol.js";
import { check, help } from "../engine/services.js";
import { withUnixLineEnds } from "../files/decoding.js";
import { nameFrom } from "../files/names.js";
import { fragmentOf } from "../share/link.js";
import { iconButton } from "../widgets/buttons.js";
import { icon } from "../widgets/icons.js";
import type { FromExample, Setup, ToExample } from "./messages.js";
import "./example.css";

const tell = (message: FromExample): void => parent.postMessage(message, "*");

const touched = new Promise((resolve) => {
  for (const type of ["pointerdown", "focusin"])
    addEventListener(type, resolve, { once: true, capture: true });
});

class Example {
  readonly #setup: Setup;
  readonly #name: string;
  readonly #editor: Editor;
  readonly #console: Console;
  readonly #drawing: DrawingPane;
  readonly #link = element(
    "a",
    { href: "./", target: "_blank", rel: "noopener" },
    "Open in the playground",
    icon("outside"),
  );
  #linksMade = 0;

  constructor(setup: Setup) {
    this.#setup = setup;
    this.#name = nameFrom(setup.name);
    const services: Services = {
      check: () => touched.then(() => check(this.#program)),
      help: () => touched.then(help),
    };
    this.#editor = createEditor(byId("editor"), {
      services,
      compact: true,
      onChange: () => void this.#updateLink(),
      onRun: () => this.#console.rerun(),
    });
    const history: string[] = [];
    this.#console = new Console({
      editor: this.#editor,
      program: () => this.#program,
      history: { all: () => history, add: (goal) => history.at(-1) !== goal && history.push(goal) },
      isBrief: true,
      goTo: (span) => this.#editor.goTo(span),
      onDraft: () => void this.#updateLink(),
      onAttention: () => this.#showDrawing(false),
      onDrawing: (drawing) => {
        this.#showDrawing(true);
        this.#drawing.show(drawing);
      },
    });
    this.#drawing = new DrawingPane({
      goal: () => this.#console.goal,
      explain: (...request) => this.#console.explain(...request),
      stop: () => this.#console.stop(),
      files: () => this.#program.files,
      light: (lights) => this.#editor.light(lights),
      extra: iconButton("close", "Close the drawing", () => {
        this.#showDrawing(false);
        this.#console.focus();
      }),
    });
  }

  start(): void {
    const { program, query, failure, theme } = this.#setup;
    const { transcript, prompt } = this.#console;
    document.documentElement.dataset.theme = theme;
    this.#editor.setText(this.#name, withUnixLineEnds(program));
    this.#editor.show(this.#name);
    this.#console.setDraft(query);
    this.#showDrawing(false);
    const { occursCheck, dialect } = this.#program.switches;
    const title = [this.#name, occursCheck && "occurs check on", dialect === "iso" && "ISO"]
      .filter(Boolean)
      .join(" · ");
    byId("editor").before(element("div", { class: "bar" }, element("h1", {}, title), this.#link));
    byId("editor").after(prompt, transcript.element, this.#drawing.element, transcript.announcer);
    if (failure) prompt.before(element("p", { class: "notice warning", role: "alert" }, failure));
    const tellHeight = (): void =>
      tell({ herbrand: "height", height: Math.ceil(document.body.getBoundingClientRect().height) });
    new ResizeObserver(tellHeight).observe(document.body);
    // A frame that is out of view is not rendered, and so observes nothing.
    tellHeight();
  }

  get #program(): Program {
    const files = { [this.#name]: this.#editor.getText(this.#name) ?? "" };
    return { files, main: this.#name, switches: switchesIn(this.#setup) };
  }

  #showDrawing(isShown: boolean): void {
    this.#drawing.element.hidden = !isShown;
    if (!isShown) this.#editor.light([]);
  }

  async #updateLink(): Promise<void> {
    const mine = ++this.#linksMade;
    const fragment = await fragmentOf({ ...this.#program, query: this.#console.goal }).catch(() => undefined);
    if (mine !== this.#linksMade) return;
    this.#link.hidden = !fragment;
    this.#link.href = `./${fragment ?? ""}`;
  }
}

addEventListener("message", function setUp({ source, data }: MessageEvent<ToExample | null>) {
  if (source !== parent || data?.herbrand !== "setup") return;
  removeEventListener("message", setUp);
  new Example(data.setup).start();
});
tell({ herbrand: "ready" });
