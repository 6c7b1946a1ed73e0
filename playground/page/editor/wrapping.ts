// Wraps long lines. The further rows of a line hang deeper than its first, so the layout still shows.

import { countColumn, RangeSetBuilder } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";

/** In columns. A deeper indentation would leave a phone no room for the text. */
const DEEPEST = 16;

const hangingIndents = EditorView.decorations.of(({ state, viewport }) => {
  const builder = new RangeSetBuilder<Decoration>();
  const last = state.doc.lineAt(viewport.to).number;
  for (let number = state.doc.lineAt(viewport.from).number; number <= last; number++) {
    const { from, text } = state.doc.line(number);
    const columns = countColumn(text, state.tabSize, Math.max(0, text.search(/\S/)));
    // A whole number of tabs, since the browser counts tab stops from where the further rows start.
    const hang = Math.min(DEEPEST, (Math.floor(columns / state.tabSize) + 1) * state.tabSize);
    builder.add(from, from, Decoration.line({ attributes: { style: `--hang: ${hang}ch` } }));
  }
  return builder.finish();
});

export const wrapping = [EditorView.lineWrapping, hangingIndents];
