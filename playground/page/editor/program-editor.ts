// The editor of the program: one view, and a CodeMirror state for each file.

import { setDiagnostics } from "@codemirror/lint";
import { search, searchKeymap } from "@codemirror/search";
import {
  Compartment,
  EditorSelection,
  EditorState,
  Transaction,
  type Extension,
  type StateEffect,
  type TransactionSpec,
} from "@codemirror/state";
import {
  Decoration,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  keymap,
  lineNumbers,
  type ViewUpdate,
} from "@codemirror/view";
import type { Analysis, Span } from "herbrand";
import { Checker } from "./checker.js";
import { changesTo } from "./difference.js";
import { lights, marksOf, setLights } from "./lights.js";
import { programOf } from "./loading.js";
import { dropEdited, messageKeys, underlinesOf } from "./messages.js";
import { rangeOf } from "./positions.js";
import { prolog } from "./prolog.js";
import { reading, type Reading } from "./reading.js";
import type { Editor, EditorOptions, Light } from "./types.js";
import { Vocabulary } from "./vocabulary.js";
import { wrapping } from "./wrapping.js";

interface File {
  /** For the file in view, this is the view's state. */
  state: EditorState;
  /** The text as the page has it, which is what the engine counts bytes in. It may have `\r\n`. */
  source: string;
  /** Scrolls to where the file was when it was last in view. */
  scroll?: StateEffect<unknown>;
}

const KEYS = "F1 gives help, F8 goes to the next message, and Tab leaves the editor.";
const label = new Compartment();

function labelFor(name: string): Extension {
  return EditorView.contentAttributes.of({ "aria-label": `Program ${name}`, "aria-description": KEYS });
}

export class ProgramEditor implements Editor {
  readonly vocabulary: Vocabulary;
  readonly #options: EditorOptions;
  readonly #files = new Map<string, File>();
  readonly #extensions: Extension;
  readonly #blank: EditorState;
  readonly #view: EditorView;
  readonly #checker: Checker;
  #shown: string | undefined;

  constructor(parent: HTMLElement, options: EditorOptions) {
    const { services, compact, onRun } = options;
    this.#options = options;
    this.vocabulary = new Vocabulary(services);
    const run = () => {
      onRun?.();
      return true;
    };
    const common = prolog(this.vocabulary, compact ? "prolog-compact" : "prolog-program");
    this.#extensions = [
      keymap.of([{ key: "Mod-Enter", run }, { key: "Ctrl-Enter", run }, ...searchKeymap, ...messageKeys]),
      common,
      dropEdited,
      lights,
      wrapping,
      search({ top: true }),
      compact ? [] : [lineNumbers(), highlightActiveLine(), highlightActiveLineGutter()],
      EditorView.updateListener.of((update) => this.#noteUpdate(update)),
    ];
    const readOnly = [EditorState.readOnly.of(true), EditorView.editable.of(false)];
    this.#blank = EditorState.create({ extensions: [common, readOnly, labelFor("(none)")] });
    this.#view = new EditorView({ parent, state: this.#blank });
    this.#checker = new Checker(services, {
      sources: () => ({ texts: this.#texts, shown: this.#shown }),
      report: (analysis, texts) => this.#report(analysis, texts),
    });
  }

  get shown(): string | undefined {
    return this.#shown;
  }

  get #current(): File | undefined {
    return this.#shown === undefined ? undefined : this.#files.get(this.#shown);
  }

  get #texts(): Map<string, Reading> {
    return new Map([...this.#files].map(([name, { state }]) => [name, state.field(reading)]));
  }

  program(): string[] {
    return this.#shown === undefined ? [] : programOf(this.#shown, this.#texts);
  }

  getText(name: string): string | undefined {
    return this.#files.get(name)?.source;
  }

  setText(name: string, source: string): void {
    const file = this.#files.get(name);
    if (file?.source === source) return;
    if (file) {
      file.source = source;
      const annotations = [Transaction.remote.of(true), Transaction.addToHistory.of(false)];
      this.#apply(file, { changes: changesTo(file.state, source), annotations });
    } else {
      const extensions = [this.#extensions, label.of(labelFor(name))];
      this.#files.set(name, { source, state: EditorState.create({ doc: source, extensions }) });
    }
    this.#checker.schedule("after a pause");
  }

  show(name: string): void {
    const [file, left] = [this.#files.get(name), this.#current];
    if (!file || file === left) return;
    if (left) left.scroll = this.#view.scrollSnapshot();
    this.#shown = name;
    this.#view.setState(file.state);
    this.#view.dispatch({ effects: file.scroll ?? EditorView.scrollIntoView(0) });
    this.recheck();
  }

  rename(name: string, newName: string): void {
    const file = this.#files.get(name);
    if (!file || name === newName) return;
    this.close(newName);
    this.#files.delete(name);
    this.#files.set(newName, file);
    if (this.#shown === name) this.#shown = newName;
    this.#apply(file, { effects: label.reconfigure(labelFor(newName)) });
    this.recheck();
  }

  close(name: string): void {
    if (!this.#files.delete(name)) return;
    if (this.#shown === name) {
      this.#shown = undefined;
      this.#view.setState(this.#blank);
    }
    this.recheck();
  }

  goTo(span: Span): boolean {
    if (!this.#files.has(span.file)) return false;
    this.show(span.file);
    const { from, to } = rangeOf(this.#view.state.doc, span);
    const effects = EditorView.scrollIntoView(from, { y: "center" });
    this.#view.dispatch({ selection: { anchor: to, head: from }, effects });
    this.#view.focus();
    return true;
  }

  light(wanted: readonly Light[]): void {
    for (const [name, file] of this.#files) {
      const marks = marksOf(
        file.source,
        wanted.filter((light) => light.file === name),
      );
      const effects: StateEffect<unknown>[] = [setLights.of(Decoration.set(marks, true))];
      if (marks[0]) {
        const range = EditorSelection.range(marks[0].to, marks[0].from);
        file.scroll = EditorView.scrollIntoView(range, { yMargin: 48 });
        effects.push(file.scroll);
      }
      this.#apply(file, { effects });
    }
  }

  recheck(): void {
    this.#checker.schedule("at once");
  }

  focus(): void {
    this.#view.focus();
  }

  destroy(): void {
    this.#checker.cancel();
    this.#view.destroy();
  }

  /** Updates a file, whether it is in view or not. */
  #apply(file: File, spec: TransactionSpec): void {
    const transaction = file.state.update(spec);
    file.state = transaction.state;
    file.scroll = file.scroll?.map(transaction.changes);
    if (file === this.#current) this.#view.dispatch(transaction);
  }

  #noteUpdate({ view, transactions }: ViewUpdate): void {
    const file = this.#current;
    if (!file || this.#shown === undefined) return;
    file.state = view.state;
    if (!transactions.some((it) => it.docChanged && !it.annotation(Transaction.remote))) return;
    file.source = view.state.doc.toString();
    this.#checker.schedule("after a pause");
    this.#options.onChange?.(this.#shown, file.source);
  }

  #report(analysis: Analysis | undefined, texts: Map<string, Reading>): void {
    for (const [name, file] of this.#files) {
      const underlines = underlinesOf(name, file.state.doc, analysis?.diagnostics ?? []);
      this.#apply(file, setDiagnostics(file.state, underlines));
    }
    if (!analysis) return;
    this.vocabulary.learn(analysis, texts);
    this.#options.onCheck?.(analysis);
  }
}
