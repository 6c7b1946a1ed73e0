// The messages of `check` as underlines, and the keys that go from one to the next and read them aloud.

import {
  forEachDiagnostic,
  nextDiagnostic,
  openLintPanel,
  previousDiagnostic,
  type Diagnostic as Underline,
} from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import { EditorView, type Command, type KeyBinding } from "@codemirror/view";
import type { Diagnostic } from "herbrand";
import { element } from "../dom.js";
import { rangeOf } from "./positions.js";

export function underlinesOf(file: string, doc: Text, diagnostics: Diagnostic[]): Underline[] {
  return diagnostics.flatMap(({ span, severity, message, help }) => {
    if (span?.file !== file) return [];
    const renderMessage = () =>
      element(
        "div",
        {},
        element("div", { class: "pl-message" }, message),
        ...help.map((line) => element("div", { class: "pl-advice" }, line)),
      );
    return [{ ...rangeOf(doc, span), severity, message: [message, ...help].join(". "), renderMessage }];
  });
}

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
