// The engine counts code points and bytes of UTF-8, and CodeMirror counts units of UTF-16.

import type { Text } from "@codemirror/state";
import type { Span } from "herbrand";

/** A place beyond its line, or beyond the text, is taken as the end of that. */
function offsetOf(doc: Text, line: number, column: number): number {
  if (line > doc.lines) return doc.length;
  const { from, text } = doc.line(Math.max(1, line));
  let offset = 0;
  for (let passed = 1; passed < column && offset < text.length; passed++) {
    offset += (text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
  }
  return from + offset;
}

export function rangeOf(doc: Text, span: Span): { from: number; to: number } {
  const from = offsetOf(doc, span.line, span.column);
  return { from, to: Math.max(from, offsetOf(doc, span.endLine, span.endColumn)) };
}

/** The offset in the editor of a byte of `source`. The editor holds a line end `\r\n` as one unit. */
export function offsetOfByte(source: string, byte: number): number {
  const { read } = new TextEncoder().encodeInto(
    source,
    new Uint8Array(Math.max(0, Math.min(byte, 3 * source.length))),
  );
  return source.slice(0, read).replaceAll("\r\n", "\n").length;
}
