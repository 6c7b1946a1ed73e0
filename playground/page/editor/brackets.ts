// Marks the bracket beside the cursor and its partner. It goes by tokens, so it passes over brackets in
// quotes, comments and `0'(`, and never looks beyond the clause.

import type { EditorState } from "@codemirror/state";
import { Decoration, EditorView, keymap } from "@codemirror/view";
import { reading, type Reading } from "./reading.js";
import type { Token } from "./tokens.js";

const MATCHED = Decoration.mark({ class: "pl-matched" });
const UNMATCHED = Decoration.mark({ class: "pl-unmatched" });
const PAIRS = new Set(["()", "[]", "{}"]);

/** The offset of a bracket's partner, if it has one of its own shape. */
function partnerOf(bracket: Token, text: Reading): number | undefined {
  if (bracket.kind === "close") {
    return bracket.inside && PAIRS.has(bracket.inside.text + bracket.text) ? bracket.inside.from : undefined;
  }
  for (const token of text.clauseFrom(bracket.to)) {
    if (token.kind === "close" && token.inside?.from === bracket.from) {
      return PAIRS.has(bracket.text + token.text) ? token.from : undefined;
    }
  }
  return undefined;
}

function pairAtCursor(state: EditorState): { bracket: Token; partner: number | undefined } | undefined {
  const { head, empty } = state.selection.main;
  const text = state.field(reading);
  const beside = empty ? [text.tokenAt(head, -1), text.tokenAt(head, 1)] : [];
  const bracket = beside.find((token) => token?.kind === "open" || token?.kind === "close");
  return bracket && { bracket, partner: partnerOf(bracket, text) };
}

function goToPartner(view: EditorView): boolean {
  const partner = pairAtCursor(view.state)?.partner;
  if (partner !== undefined) view.dispatch({ selection: { anchor: partner + 1 }, scrollIntoView: true });
  return true;
}

export const brackets = [
  EditorView.decorations.compute(["doc", "selection"], (state) => {
    const pair = pairAtCursor(state);
    if (!pair) return Decoration.none;
    const { bracket, partner } = pair;
    // A bracket that has just been opened is no mistake yet.
    if (partner === undefined && bracket.kind === "open") return Decoration.none;
    if (partner === undefined) return Decoration.set(UNMATCHED.range(bracket.from, bracket.to));
    return Decoration.set(
      [MATCHED.range(bracket.from, bracket.to), MATCHED.range(partner, partner + 1)],
      true,
    );
  }),
  keymap.of([{ key: "Shift-Mod-\\", run: goToPartner }]),
];
