// Help on the control constructs. They are compiled, and so have no topic in the manual of predicates.

import type { HelpTopic } from "herbrand";

function topic(name: string, arities: number[], mode: string, help: string): HelpTopic {
  return { predicates: arities.map((arity) => ({ name, arity })), modes: [mode], help };
}

export const CONTROL_TOPICS = [
  topic("!", [0], "!", "The cut. Commits to this clause, and to the choices made since it was entered."),
  topic(";", [2], "( Either ; Or )", "Gives the solutions of Either, and then those of Or."),
  topic(
    "->",
    [2],
    "( If -> Then ; Else )",
    "Runs Then for the first solution of If, or Else if it has none.",
  ),
  topic("*->", [2], "( If *-> Then ; Else )", "Runs Then for each solution of If, or Else if it has none."),
  topic("call", [1], "call(:Goal)", "Runs Goal. A cut inside it reaches no further than the call."),
  topic(
    "call",
    [2, 3, 4, 5, 6, 7, 8],
    "call(:Goal, ?Extra, ...)",
    "Runs Goal with the extra arguments added.",
  ),
];
