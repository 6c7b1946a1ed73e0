// What the program editor and the query field have in common.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap } from "@codemirror/view";
import { brackets } from "./brackets.js";
import { colouring } from "./colouring.js";
import { completion } from "./completion.js";
import { help } from "./help.js";
import { indentation } from "./indentation.js";
import { reading } from "./reading.js";
import { scrollingAlone } from "./scrolling.js";
import type { Vocabulary } from "./vocabulary.js";

/** Tab is bound only while a list of completions is open, so it always leads out of the editor. */
export function prolog(vocabulary: Vocabulary, className: string): Extension {
  return [
    reading,
    colouring,
    brackets,
    indentation,
    completion(vocabulary),
    help(vocabulary),
    history(),
    scrollingAlone,
    highlightSpecialChars(),
    keymap.of([...defaultKeymap, ...historyKeymap]),
    EditorState.languageData.of(() => [{ commentTokens: { line: "%", block: { open: "/*", close: "*/" } } }]),
    EditorView.editorAttributes.of({ class: `prolog ${className}` }),
    // The `tabindex` tells checkers of accessibility that the scrolling area can be reached by keyboard.
    EditorView.contentAttributes.of({ tabindex: "0", autocomplete: "off" }),
    EditorView.domEventObservers({ focus: () => void vocabulary.ready() }),
  ];
}
