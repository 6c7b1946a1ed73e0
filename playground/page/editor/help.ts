// Help on the predicate under the pointer, or at the cursor on F1.

import type { EditorState, Extension } from "@codemirror/state";
import {
  activateHover,
  closeHoverTooltips,
  EditorView,
  hasHoverTooltips,
  hoverTooltip,
  keymap,
} from "@codemirror/view";
import { element } from "../dom.js";
import { callOf } from "./calls.js";
import { colour } from "./colouring.js";
import { quote } from "./lexer.js";
import { reading } from "./reading.js";
import type { Token } from "./tokens.js";
import type { Predicate, Vocabulary } from "./vocabulary.js";

const MOST_CARDS = 3;

function wordsOn(predicate: Predicate): { modes: string[]; help: string; origin: string } {
  const { modes, help } = predicate.describe();
  const indicator = `${quote(predicate.name)}/${predicate.arity}`;
  return { modes: modes.length > 0 ? modes : [indicator], help, origin: predicate.origin };
}

/** The predicates of one topic in the manual have the same words, which are given once. */
function wordsOnAll(predicates: Predicate[]) {
  const distinct = new Map(predicates.map(wordsOn).map((words) => [words.modes.join(), words]));
  return [...distinct.values()].slice(0, MOST_CARDS);
}

export function helpCards(predicates: Predicate[]): HTMLElement {
  const cards = wordsOnAll(predicates).map(({ modes, help, origin }) =>
    element(
      "div",
      { class: "pl-card" },
      ...modes.map((mode) => element("div", { class: "pl-mode" }, colour(mode, "program"))),
      help && element("p", {}, help),
      element("div", { class: "pl-origin" }, origin),
    ),
  );
  return element("div", { class: "pl-help" }, ...cards);
}

/** The names at the cursor, and then those of the terms that it is inside, from the innermost. */
function* candidatesAtCursor(state: EditorState): Generator<Token | undefined> {
  const [text, { head }] = [state.field(reading), state.selection.main];
  yield text.tokenAt(head, 1);
  yield text.tokenAt(head, -1);
  for (let bracket = text.upTo(head).context.inside; bracket; bracket = bracket.outer) {
    if (bracket.functor) yield text.tokenAt(bracket.from, -1);
  }
}

export function help(vocabulary: Vocabulary): Extension {
  const meaningsOf = (state: EditorState, token: Token) => {
    const call = callOf(state.field(reading), token);
    return call ? vocabulary.meaningsOf(call) : [];
  };

  const tooltip = hoverTooltip(
    async ({ state }, position, side) => {
      const token = state.field(reading).tokenAt(position, side);
      if (!token) return null;
      await vocabulary.ready();
      const meanings = meaningsOf(state, token);
      if (meanings.length === 0) return null;
      return { pos: token.from, end: token.to, above: true, create: () => ({ dom: helpCards(meanings) }) };
    },
    { hideOnChange: true },
  );

  const showAtCursor = async (view: EditorView) => {
    await vocabulary.ready();
    const { state } = view;
    const token = [...candidatesAtCursor(state)].find((it) => it && meaningsOf(state, it).length > 0);
    const words = token ? wordsOnAll(meaningsOf(state, token)) : [];
    const spoken = words.map(({ modes, help }) => [...modes, help].join(" ")).join(" ");
    view.dispatch({ effects: EditorView.announce.of(spoken || "There is no help on this.") });
    if (token)
      activateHover(view, token.from, 1, { tooltip, until: (it) => it.docChanged || !!it.selection });
  };

  const show = (view: EditorView) => {
    void showAtCursor(view);
    return true;
  };
  const hide = (view: EditorView) => {
    if (!hasHoverTooltips(view.state)) return false;
    view.dispatch({ effects: closeHoverTooltips });
    return true;
  };

  return [
    tooltip,
    keymap.of([
      { key: "F1", run: show },
      { key: "Mod-i", run: show },
      { key: "Escape", run: hide },
    ]),
    EditorView.focusChangeEffect.of((_, isFocused) => (isFocused ? null : closeHoverTooltips)),
  ];
}
