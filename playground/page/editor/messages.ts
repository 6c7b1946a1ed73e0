// The messages of `check` as underlines, and the keys that go from one to the next and read them aloud.

import {
  forEachDiagnostic,
  nextDiagnostic,
  openLintPanel,
  previousDiagnostic,
  setDiagnosticsEffect,
  type Diagnostic as Underline,
} from "@codemirror/lint";
import { EditorState, type Text } from "@codemirror/state";
import { EditorView, type Command, type KeyBinding } from "@codemirror/view";
import type { Diagnostic } from "herbrand";
import { element } from "../dom.js";
import { nameAt } from "../files/names.js";
import { rangeOf } from "./positions.js";
import { withCode } from "./prose.js";

export function underlinesOf(file: string, doc: Text, diagnostics: Diagnostic[]): Underline[] {
  return diagnostics.flatMap(({ span, severity, message, help }) => {
    if (!span || nameAt(span.file) !== file) return [];
    const renderMessage = () =>
      element(
        "div",
        {},
        element("div", { class: "pl-message" }, ...withCode(message)),
        ...help.map((line) => element("div", { class: "pl-advice" }, ...withCode(line))),
      );
    return [{ ...rangeOf(doc, span), severity, message: [message, ...help].join(". "), renderMessage }];
  });
}

/** An edit takes away the underlines that it touches, without waiting for the next check. */
export const dropEdited = EditorState.transactionExtender.of(({ startState, changes, docChanged }) => {
  if (!docChanged) return null;
  const kept: Underline[] = [];
  let isAnyTouched = false;
  forEachDiagnostic(startState, (underline, from, to) => {
    if (changes.touchesRange(from, to)) isAnyTouched = true;
    else kept.push({ ...underline, from: changes.mapPos(from), to: changes.mapPos(to) });
  });
  return isAnyTouched ? { effects: setDiagnosticsEffect.of(kept) } : null;
});

function aloud(move: Command): Command {
  return (view) => {
    move(view);
    const { doc, selection } = view.state;
    const spoken: string[] = [];
    forEachDiagnostic(view.state, ({ severity, message }, from) => {
      if (from === selection.main.from)
        spoken.push(`Line ${doc.lineAt(from).number}, ${severity}: ${message}`);
    });
    view.dispatch({ effects: EditorView.announce.of(spoken.join(". ") || "There are no messages.") });
    return true;
  };
}

export const messageKeys: KeyBinding[] = [
  { key: "F8", run: aloud(nextDiagnostic), shift: aloud(previousDiagnostic) },
  { key: "Mod-Shift-m", run: openLintPanel, preventDefault: true },
];
