// CodeMirror brings a place into view by scrolling every ancestor too. While the focus is elsewhere that
// would pull the page away from its reader, so only the editor's own text is scrolled then.

import { EditorView } from "@codemirror/view";

/** The least scrolling that brings `start` to `end` between `low` and `high`, or else `start` to `low`. */
function shift(start: number, end: number, low: number, high: number): number {
  return Math.min(start - low, Math.max(0, end - high));
}

export const scrollingAlone = EditorView.scrollHandler.of((view, range, { yMargin }) => {
  if (view.hasFocus) return false;
  const { scrollDOM } = view;
  const [first, last] = [view.lineBlockAt(range.from), view.lineBlockAt(range.to)];
  const margin = Math.min(yMargin, scrollDOM.clientHeight / 4);
  const top = scrollDOM.scrollTop - view.documentPadding.top;
  scrollDOM.scrollTop += shift(first.top, last.bottom, top + margin, top + scrollDOM.clientHeight - margin);
  return true;
});
