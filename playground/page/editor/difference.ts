// The changes that turn one text into another, chosen so that the cursor stays with its own line.

import type { ChangeSpec, EditorState } from "@codemirror/state";

const isSecondHalf = (text: string, at: number) => (text.charCodeAt(at) & 0xfc00) === 0xdc00;

/** One change, without the start and the end that the texts share. `old` starts at `offset`. */
function trimmed(old: string, text: string, offset: number) {
  const shorter = Math.min(old.length, text.length);
  let [start, end] = [0, 0];
  while (start < shorter && old[start] === text[start]) start++;
  if (isSecondHalf(old, start) && start > 0) start--;
  while (end < shorter - start && old.at(-1 - end) === text.at(-1 - end)) end++;
  if (isSecondHalf(old, old.length - end)) end--;
  return {
    from: offset + start,
    to: offset + old.length - end,
    insert: text.slice(start, text.length - end),
  };
}

export function changesTo(state: EditorState, source: string): ChangeSpec {
  const [old, text] = [state.doc.toString(), state.toText(source).toString()];
  const whole = trimmed(old, text, 0);
  const line = state.doc.lineAt(state.selection.main.head);
  if (line.from <= whole.from || line.to >= whole.to) return whole;

  // There are changes both above and below the cursor's line, so the nearest copy of that is kept.
  const sought = `\n${line.text}\n`;
  const distance = (at: number) => Math.abs(at - line.from);
  const [kept] = [text.indexOf(sought, line.from - 1), text.lastIndexOf(sought, line.from - 1)]
    .filter((at) => at >= 0)
    .map((at) => at + 1)
    .sort((one, other) => distance(one) - distance(other));
  if (kept === undefined) return whole;
  return [
    trimmed(old.slice(0, line.from - 1), text.slice(0, kept - 1), 0),
    trimmed(old.slice(line.to + 1), text.slice(kept + line.length + 1), line.to + 1),
  ];
}
