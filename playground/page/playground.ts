// Puts the parts of the playground together, in the frame that `index.html` gives them.

import examples from "bundled:examples";
import { Console, type Drawing } from "./console/console.js";
import { Suggestions } from "./console/suggestions.js";
import { byId, element, fill } from "./dom.js";
import { DrawingPane } from "./drawing/pane.js";
import type { Light } from "./editor/index.js";
import { workbenchCalls } from "./engine/services.js";
import { Desk } from "./files/desk.js";
import { openHelp, welcome } from "./guide.js";
import { SwitchBoard, themeButton } from "./settings.js";
import { sharedIn, type Shared } from "./share/link.js";
import { openShareDialog } from "./share/share-dialog.js";
import { History, TabSlot } from "./storage/slots.js";
import { openShelf } from "./storage/warnings.js";
import { barButton, caption, iconButton } from "./widgets/buttons.js";
import { menuButton, type MenuItem } from "./widgets/menu.js";
import { notify } from "./widgets/notices.js";
import { connectSplitter } from "./widgets/splitter.js";
import { connectTabs } from "./widgets/tabs.js";
import { mountWorkbench } from "./workbench/index.js";

const FIRST_VISIT = { example: "family.pl", query: "grandparent(ann, Grandchild)." };

export class Playground {
  readonly #shelf = openShelf();
  readonly #view = new TabSlot(this.#shelf, "view");
  readonly #board = new SwitchBoard(this.#view, () => this.#applySwitches());
  readonly #suggestions = new Suggestions((goal) => this.#console.run(goal));
  readonly #desk: Desk = new Desk({
    shelf: this.#shelf,
    switches: () => this.#board.switches,
    onRun: () => this.#console.rerun(),
    onEdit: (text) => this.#suggestions.showSoon(text),
    onShow: (name, text) => {
      this.#view.set("file", name);
      void this.#suggestions.show(text);
    },
  });
  readonly #console: Console = new Console({
    editor: this.#desk.editor,
    program: () => this.#desk.program,
    history: new History(this.#shelf),
    welcome: welcome(),
    goTo: (span) => {
      this.#enlarge(false);
      this.#desk.show(span.file);
      this.#desk.editor.goTo(span);
    },
    onDrawing: (drawing) => this.#showDrawing(drawing),
    onAttention: () => this.#showResults("answers"),
    onDraft: (text) => this.#view.set("query", text),
  });
  readonly #drawing = new DrawingPane({
    goal: () => this.#console.goal,
    explain: (...request) => this.#console.explain(...request),
    stop: () => this.#console.stop(),
    files: () => this.#desk.workspace.texts,
    light: (lights) => this.#light(lights),
  });
  readonly #enlarger = iconButton("enlarge", "Enlarge", () =>
    this.#enlarge(this.#enlarger.ariaPressed !== "true"),
  );
  readonly #showResults = connectTabs(byId("result-tabs"), (panel) => {
    byId("prolog").dataset.results = panel;
    if (panel !== "drawing") this.#desk.editor.light([]);
  });
  readonly #showMode = connectTabs(byId("mode-tabs"), (panel) => {
    this.#view.set("mode", panel);
    if (panel === "unify" && !byId("unify").hasChildNodes()) this.#mountWorkbench();
  });

  start(): void {
    this.#layOut();
    this.#restore();
    addEventListener("hashchange", () => void this.#openLink());
    addEventListener("beforeunload", (event) => {
      const isWork = (text: string): boolean => text !== "" && !examples.some((it) => it.text === text);
      if (this.#desk.workspace.unsavedTexts.some(isWork)) event.preventDefault();
    });
    void this.#openLink();
  }

  #layOut(): void {
    const { bar } = this.#desk;
    const { transcript, prompt } = this.#console;
    fill(
      byId("commands"),
      menuButton(
        { title: "Open an example program" },
        () => this.#exampleItems(),
        ...caption("book", "Examples"),
      ),
      barButton("share", "Share", "Make a link to this program", () => this.#share()),
      themeButton(this.#shelf),
      iconButton("help", "Help", openHelp),
    );
    const tests = barButton("flask", "Run tests", "Run the file's examples and unit tests", () =>
      this.#console.test(),
    );
    fill(byId("file-bar"), bar.tabs, ...bar.commands, tests);
    byId("result-bar").append(element("span", { class: "spacer" }), this.#enlarger);
    const footer = element(
      "div",
      { class: "switches" },
      ...this.#board.controls,
      element("span", { class: "spacer" }),
      barButton("again", "Restart", "Forget what was asserted, and load the program again", () =>
        this.#console.restart(),
      ),
      barButton("clear", "Clear", "Empty the transcript", () => this.#console.clear()),
    );
    fill(
      byId("answers"),
      transcript.element,
      element("div", { class: "dock" }, this.#suggestions.element, prompt, footer),
    );
    fill(byId("drawing"), this.#drawing.element);
    byId("results").append(transcript.announcer);
    byId("skip").addEventListener("click", () => {
      this.#showMode("prolog");
      this.#showResults("answers");
      this.#console.focus();
    });
    connectSplitter(byId("splitter"), byId("prolog"));
    this.#enlarge(false);
  }

  #restore(): void {
    const { workspace } = this.#desk;
    const [file, query, mode] = ["file", "query", "mode"].map((field) => this.#view.get(field));
    workspace.refresh();
    const isFirstVisit = !workspace.names.length;
    if (isFirstVisit)
      workspace.add(
        FIRST_VISIT.example,
        examples.find(({ name }) => name === FIRST_VISIT.example)?.text ?? "",
      );
    this.#desk.show(workspace.names.find((name) => name === file) ?? workspace.names[0] ?? "");
    this.#console.setDraft(typeof query === "string" ? query : isFirstVisit ? FIRST_VISIT.query : "");
    this.#showMode(mode === "unify" ? mode : "prolog");
  }

  #mountWorkbench(): void {
    const slot = new TabSlot(this.#shelf, "workbench");
    mountWorkbench(byId("unify"), {
      calls: workbenchCalls,
      load: () => slot.get("state"),
      save: (state) => slot.set("state", state),
    });
  }

  #applySwitches(): void {
    this.#console.forgetProgram();
    this.#desk.editor.recheck();
  }

  #enlarge(isOn: boolean): void {
    this.#enlarger.ariaPressed = `${isOn}`;
    byId("prolog").classList.toggle("enlarged", isOn);
  }

  #showDrawing(drawing: Drawing): void {
    this.#showResults("drawing");
    this.#drawing.show(drawing);
  }

  #light(lights: Light[]): void {
    const [first] = lights;
    if (first && first.file !== this.#desk.shown) this.#desk.show(first.file);
    this.#desk.editor.light(lights);
  }

  /** Shows a file that has just come in, and the prompt beside it. */
  #present(name: string): void {
    this.#showMode("prolog");
    this.#showResults("answers");
    this.#enlarge(false);
    this.#desk.show(name);
  }

  #exampleItems(): MenuItem[] {
    const open = async (name: string, text: string): Promise<void> => {
      const { draft } = this.#console;
      this.#present(this.#desk.workspace.addProgram({ [name]: text }, "examples").get(name) ?? name);
      const [goal] = await this.#suggestions.show(text);
      if (goal && this.#console.draft === draft) this.#console.offer(goal);
    };
    return examples.map(({ name, summary, text }) => ({
      label: name,
      detail: summary,
      run: () => open(name, text),
    }));
  }

  #share(): void {
    const { program, editor } = this.#desk;
    openShareDialog({ ...program, query: this.#console.goal }, [program.main, ...editor.program()]);
  }

  async #openLink(): Promise<void> {
    const fragment = location.hash;
    if (!fragment) return;
    try {
      this.#takeIn(await sharedIn(fragment));
    } catch (error) {
      return notify({
        topic: "link",
        text: `${(error as Error).message} Your files are as they were.`,
        isWarning: true,
      });
    }
    // The files are the visitor's now, and a reload must not bring the originals in again.
    if (location.hash === fragment) history.replaceState(null, "", location.pathname + location.search);
  }

  #takeIn({ files, main, query, switches }: Shared): void {
    const name = this.#desk.workspace.addProgram(files, "shared").get(main) ?? main;
    this.#present(name);
    this.#console.offer(query);
    const remark = this.#board.set(switches)
      ? " The occurs check and the dialect are set as the link has them."
      : "";
    notify({ topic: "link", text: `Opened ${name} from a link. Nothing runs until you press Run.${remark}` });
  }
}
