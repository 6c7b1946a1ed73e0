// The tabs of the files, and the commands that make, open, rename, download and delete them.

import { button, element, fill } from "../dom.js";
import type { Files } from "../engine/protocol.js";
import { caption, iconButton } from "../widgets/buttons.js";
import { openDialog } from "../widgets/dialog.js";
import { download } from "../widgets/download.js";
import { menuButton, type MenuItem } from "../widgets/menu.js";
import { notify } from "../widgets/notices.js";
import { markSelected, moveByArrows } from "../widgets/tabs.js";
import { readText } from "./decoding.js";
import { baseName, clash, faultOfName, freeName, isFileName, nameFrom } from "./names.js";
import { chosenIn, droppedIn, type Picked } from "./picking.js";
import type { Workspace } from "./workspace.js";

/** When more files than this are refused, one notice stands for the rest. */
const MOST_REFUSALS = 3;

export interface FileBarOptions {
  workspace: Workspace;
  shown(): string;
  show(name: string): void;
  focusEditor(): void;
}

export class FileBar {
  readonly tabs = element("div", { class: "file-tabs", role: "tablist", "aria-label": "Files" });
  readonly commands: HTMLElement[];
  readonly #options: FileBarOptions;
  readonly #chooser = element("input", { type: "file", multiple: true, hidden: true });
  readonly #folderChooser = element("input", { type: "file", webkitdirectory: true, hidden: true });

  constructor(options: FileBarOptions) {
    this.#options = options;
    this.commands = [
      iconButton("plus", "New file", () => this.#create()),
      element("span", { class: "spacer" }),
      menuButton(
        { title: "Open, rename, download or delete" },
        () => this.#menu(),
        ...caption("file", "File"),
      ),
      this.#chooser,
      this.#folderChooser,
    ];
    moveByArrows(this.tabs, (tab) => tab.click());
    this.tabs.addEventListener("keydown", ({ key }) => {
      if (key === "F2") this.#rename();
      if (key === "Delete") options.workspace.remove(options.shown());
    });
    this.tabs.addEventListener("dblclick", ({ target }) => target !== this.tabs && this.#rename());
    for (const chooser of [this.#chooser, this.#folderChooser]) {
      chooser.addEventListener("change", () => {
        void this.#open(() => chosenIn(chooser.files ?? [])).then(() => (chooser.value = ""));
      });
    }
    this.#takeDrops();
  }

  render(): void {
    const { workspace, shown, show } = this.#options;
    const { names } = workspace;
    const hadFocus = this.tabs.contains(document.activeElement);
    if (names.join("\n") !== [...this.tabs.children].map((tab) => tab.textContent).join("\n")) {
      const attributes = { class: "tab", role: "tab", "aria-controls": "editor" };
      fill(this.tabs, ...names.map((name) => button({ ...attributes, title: name }, () => show(name), name)));
    }
    for (const tab of this.tabs.querySelectorAll("button")) {
      markSelected(tab, tab.textContent === shown());
      if (tab.textContent !== shown()) continue;
      tab.scrollIntoView({ block: "nearest", inline: "nearest" });
      if (hadFocus) tab.focus();
    }
  }

  #menu(): MenuItem[] {
    const { workspace, shown } = this.#options;
    const name = shown();
    return [
      { label: "New file…", run: () => this.#create() },
      { label: "Open…", detail: "Or drop files on the page", run: () => this.#chooser.click() },
      { label: "Open a folder…", run: () => this.#folderChooser.click() },
      { label: "Download", detail: name, run: () => download(baseName(name), workspace.texts[name] ?? "") },
      { label: "Rename…", run: () => this.#rename() },
      { label: "Delete", run: () => workspace.remove(name) },
    ];
  }

  #create(): void {
    const { workspace, show, focusEditor } = this.#options;
    this.#askName("New file", "Create", freeName("program.pl", workspace.names), undefined, (name) => {
      show(workspace.add(name, ""));
      focusEditor();
    });
  }

  #rename(): void {
    const { workspace, shown } = this.#options;
    const name = shown();
    this.#askName("Rename the file", "Rename", name, name, (newName) => workspace.rename(name, newName));
  }

  /** @param own The name that the file has now, which does not count as taken. */
  #askName(
    title: string,
    verb: string,
    proposal: string,
    own: string | undefined,
    use: (name: string) => void,
  ): void {
    const field = element("input", {
      class: "field code",
      value: proposal,
      autofocus: true,
      spellcheck: "false",
      autocapitalize: "off",
    });
    const complaint = element("p", { class: "complaint", role: "alert" });
    const accept = element("button", { class: "button primary" }, verb);
    const form = element(
      "form",
      {},
      element("label", { class: "stacked" }, "Name", field),
      complaint,
      element("div", { class: "actions" }, accept),
    );
    const dialog = openDialog(title, form);
    field.setSelectionRange(0, proposal.replace(/\.\w+$/, "").length);
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      const typed = field.value.trim();
      const name = typed && !baseName(typed).includes(".") ? `${typed}.pl` : typed;
      const rival = this.#options.workspace.names.find((other) => other !== own && clash(other, name));
      const fault = faultOfName(name) ?? (rival && `There is already a file ${rival}.`);
      if (fault) return fill(complaint, fault);
      dialog.close();
      use(name);
    });
  }

  async #open(pick: () => Picked[] | Promise<Picked[]>): Promise<void> {
    let picked: Picked[];
    try {
      picked = await pick();
    } catch (error) {
      return notify({ text: `Nothing was opened. ${(error as Error).message}`, isWarning: true });
    }
    const texts = await readAll(picked);
    const added = [...this.#options.workspace.addProgram(texts, "opened")];
    // A program may come with its data, its tests and a README.
    const first = added.find(([name]) => name.endsWith(".pl")) ?? added[0];
    if (!first) return;
    const [name, nameHere] = first;
    this.#options.show(nameHere);
    if (name !== nameHere)
      notify({ topic: "opened", text: `Opened as ${nameHere}. Your own files are as they were.` });
  }

  /** It comes before the editor, which would paste a file into the text. */
  #takeDrops(): void {
    const take = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      const { dataTransfer } = event;
      if (event.type === "drop") void this.#open(() => droppedIn(dataTransfer));
    };
    addEventListener("dragover", take, true);
    addEventListener("drop", take, true);
  }
}

/** Tells the visitor of those that cannot be opened. */
async function readAll(picked: Picked[]): Promise<Files> {
  const texts = Object.create(null) as Files;
  const refusals: string[] = [];
  for (const { path, file } of picked) {
    const name = path.map(nameFrom).join("/");
    try {
      if (!isFileName(name)) throw new Error("its path is too long");
      texts[freeName(name, Object.keys(texts))] = await readText(file);
    } catch (error) {
      refusals.push(`${path.join("/")} was not opened, because ${(error as Error).message}.`);
    }
  }
  if (refusals.length > MOST_REFUSALS) {
    const rest = refusals.splice(MOST_REFUSALS - 1);
    refusals.unshift(`${rest.length} more files were not opened.`);
  }
  for (const text of refusals) notify({ text, isWarning: true });
  return texts;
}
