// Completes the names of predicates, variables and libraries. Nothing in the list is selected until an
// arrow key says so, so Enter keeps its ordinary meaning. Tab takes the selected entry, or the first.

import {
  acceptCompletion,
  autocompletion,
  closeCompletion,
  completionStatus,
  currentCompletions,
  selectedCompletionIndex,
  setSelectedCompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { helpCards } from "./help.js";
import { quote } from "./lexer.js";
import { reading, type Reading } from "./reading.js";
import { isComment, isVariable } from "./tokens.js";
import type { Predicate, Vocabulary } from "./vocabulary.js";

/** The list opens by itself after so many characters. A name that is an argument is seldom a predicate's. */
const SHORTEST_PREFIX = { library: 1, argument: 3, other: 2 };

/** What a course uses most. These come first among the manual's, so `app` and Tab is `append`, not `apply`. */
const COMMON = new Set(
  `append/3 assertz/1 atom/1 atom_length/2 bagof/3 between/3 call/1 catch/3 clause/2 dif/2 dynamic/1 fail/0
  findall/3 foldl/4 forall/2 format/2 functor/3 include/3 integer/1 label/1 last/2 length/2 maplist/3
  member/2 msort/2 nonvar/1 nth1/3 number/1 permutation/2 phrase/2 read/1 retract/1 reverse/2 select/3 setof/3
  sort/2 sum_list/2 true/0 use_module/1 var/1 write/1 writeln/1`.split(/\s+/),
);

const rankOf = ({ source, name, arity }: Predicate) =>
  source === "program" ? 0 : COMMON.has(`${name}/${arity}`) ? 1 : 2;

function inOrder(one: Predicate, other: Predicate): number {
  const byName = one.name.length - other.name.length || one.name.localeCompare(other.name, "en");
  return rankOf(one) - rankOf(other) || byName || one.arity - other.arity;
}

function predicateOption(predicate: Predicate): Completion {
  const label = quote(predicate.name);
  return {
    label,
    displayLabel: `${label}/${predicate.arity}`,
    // CodeMirror drops an option that has the label, detail and type of the one before it.
    type: `arity-${predicate.arity}`,
    detail: predicate.source === "program" ? "program" : predicate.origin,
    info: () => helpCards([predicate]),
  };
}

/** The variables of the clause that starts at `clauseFrom`, but for the one being typed at `wordFrom`. */
function variablesOf(text: Reading, clauseFrom: number, wordFrom: number): string[] {
  const names = new Set<string>();
  for (const token of text.clauseFrom(clauseFrom)) {
    // A clause that has no full stop yet runs on into the next, which starts in the first column.
    if (token.from > wordFrom && token.from === text.doc.lineAt(token.from).from && token.kind === "name")
      break;
    if (isVariable(token) && token.from !== wordFrom && token.text !== "_") names.add(token.text);
  }
  return [...names];
}

function complete(
  vocabulary: Vocabulary,
  request: CompletionContext,
  explicit: boolean,
): CompletionResult | null {
  const { state, pos } = request;
  const text = state.field(reading);
  const { last, context } = text.upTo(pos);
  if (context.unclosed || (last?.to === pos && isComment(last))) return null;
  const word = last?.to === pos && /^[_\p{XIDS}]/u.test(last.text) ? last : undefined;
  const isInLibrary = context.inside?.functor === "library";
  const from = isInLibrary ? (request.matchBefore(/[\w/]*/)?.from ?? pos) : (word?.from ?? pos);
  const prefix = state.sliceDoc(from, pos);
  const isInsideWord = /^\p{XIDC}/u.test(state.sliceDoc(pos, pos + 2));
  const isArgument = word?.kind === "name" && (context.inside?.functor || context.inside?.text === "[");
  const shortest = SHORTEST_PREFIX[isInLibrary ? "library" : isArgument ? "argument" : "other"];
  if (!explicit && (isInsideWord || prefix.length < shortest)) return null;

  const fits = (name: string) => name.startsWith(prefix);
  const named = (names: string[], detail: string) => names.filter(fits).map((label) => ({ label, detail }));
  const isAmongVariables = !isInLibrary && context.place !== "between" && (!word || isVariable(word));
  let options: Completion[] = isAmongVariables
    ? named(variablesOf(text, context.clauseFrom, from), "variable")
    : [];
  if (!word || !isVariable(word)) {
    // A head defines a predicate, and the manual's are defined already.
    const isOffered = ({ source }: Predicate) => source === "program" || word?.kind !== "head";
    const predicates = vocabulary.matching((name) => fits(name) && /^\p{XIDS}/u.test(name)).filter(isOffered);
    options = isInLibrary
      ? named(vocabulary.libraries().sort(), "library")
      : [...options, ...predicates.sort(inOrder).map(predicateOption)];
  }
  if (!explicit && options.every(({ label }) => label === prefix)) return null;
  return {
    from,
    options,
    filter: false,
    getMatch: () => [0, prefix.length],
    // An open list follows each key at once. If it waited, a quick Tab would find none and leave the editor.
    update: (_result, _from, _to, next) => complete(vocabulary, next, explicit),
  };
}

function acceptSelectedOrFirst(view: EditorView): boolean {
  if (currentCompletions(view.state).length === 0) return false;
  if (selectedCompletionIndex(view.state) === null) view.dispatch({ effects: setSelectedCompletion(0) });
  return acceptCompletion(view);
}

/** Without this, a list that was asked for would open again for every word that follows. */
const closeAfterWord = EditorView.updateListener.of(({ view, state, docChanged }) => {
  const { head } = state.selection.main;
  const isAfterWord = /\p{XIDC}$/u.test(state.sliceDoc(Math.max(0, head - 2), head));
  if (docChanged && !isAfterWord && completionStatus(state)) closeCompletion(view);
});

export function completion(vocabulary: Vocabulary): Extension {
  return [
    autocompletion({
      override: [(request) => vocabulary.ready().then(() => complete(vocabulary, request, request.explicit))],
      activateOnTypingDelay: 25,
      selectOnOpen: false,
      icons: false,
      // The delay guards Enter against a list that has just opened, which `selectOnOpen` does already.
      interactionDelay: 0,
    }),
    closeAfterWord,
    keymap.of([{ key: "Tab", run: acceptSelectedOrFirst }]),
  ];
}
