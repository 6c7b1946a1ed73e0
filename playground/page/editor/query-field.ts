// The field of the `?-` prompt, and the walk through its history.

import { closeCompletion } from "@codemirror/autocomplete";
import { insertNewlineAndIndent } from "@codemirror/commands";
import { EditorState, Transaction } from "@codemirror/state";
import { EditorView, keymap, placeholder } from "@codemirror/view";
import { ProgramEditor } from "./program-editor.js";
import { prolog } from "./prolog.js";
import { holdsQuery } from "./reading.js";
import type { QueryField, QueryFieldOptions } from "./types.js";

const KEYS = "Enter runs the query, Shift-Enter adds a line, and Up and Down recall earlier queries.";

/** A walk through a copy of the history, with the draft as its last entry. Edits on the way are kept. */
interface Walk {
  entries: string[];
  index: number;
}

/** Whether an arrow key has no row left to move to. A long line is wrapped into several. */
function isAtEdge(view: EditorView, step: -1 | 1): boolean {
  const { main } = view.state.selection;
  const edge = view.moveToLineBoundary(main, step > 0).head;
  return main.empty && edge === (step > 0 ? view.state.doc.length : 0);
}

export function createQueryField(parent: HTMLElement, options: QueryFieldOptions): QueryField {
  const { editor, label, onSubmit, onChange, history } = options;
  if (!(editor instanceof ProgramEditor)) throw new TypeError("the editor must come from createEditor");
  let walk: Walk | undefined;
  /** The state just after a step, from which the walk goes on even if the entry has several rows. */
  let arrival: EditorState | undefined;

  const getText = () => view.state.doc.toString();
  const replacement = (text: string) => {
    const insert = view.state.toText(text);
    const changes = { from: 0, to: view.state.doc.length, insert };
    return { changes, selection: { anchor: insert.length }, scrollIntoView: view.hasFocus };
  };

  const recall = (step: -1 | 1) => {
    const hasJustArrived = arrival?.doc === view.state.doc && arrival.selection.eq(view.state.selection);
    if (!hasJustArrived && !isAtEdge(view, step)) return false;
    const earlier = walk ? [] : (history?.() ?? []);
    const { entries, index } = walk ?? { entries: [...earlier, ""], index: earlier.length };
    const entry = entries[index + step];
    if (entry === undefined) return false;
    entries[index] = getText();
    walk = index + step === entries.length - 1 ? undefined : { entries, index: index + step };
    view.dispatch(replacement(entry), { effects: EditorView.announce.of(entry) });
    arrival = view.state;
    return true;
  };

  const submit = () => {
    closeCompletion(view);
    onSubmit(getText());
    return true;
  };

  const extensions = [
    keymap.of([
      { key: "Enter", run: submit, shift: insertNewlineAndIndent },
      { key: "Mod-Enter", run: submit },
      { key: "ArrowUp", run: () => recall(-1) },
      { key: "ArrowDown", run: () => recall(1) },
    ]),
    holdsQuery.of(true),
    prolog(editor.vocabulary, "prolog-query"),
    EditorView.lineWrapping,
    options.placeholder ? placeholder(options.placeholder) : [],
    EditorView.contentAttributes.of({ "aria-label": label, "aria-description": KEYS, enterkeyhint: "go" }),
    EditorView.updateListener.of(({ transactions }) => {
      if (transactions.some((it) => it.docChanged && !it.annotation(Transaction.remote)))
        onChange?.(getText());
    }),
  ];
  const view: EditorView = new EditorView({ parent, state: EditorState.create({ extensions }) });

  return {
    getText,
    setText(text) {
      walk = undefined;
      view.dispatch(replacement(text), { annotations: Transaction.remote.of(true) });
    },
    focus: () => view.focus(),
    destroy: () => view.destroy(),
  };
}
