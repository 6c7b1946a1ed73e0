// The predicates that completion and hover know: the program's own, and those of the manual.

import type { Analysis, HelpTopic } from "herbrand";
import { nameAt } from "../files/names.js";
import type { Call } from "./calls.js";
import { commentOf } from "./comments.js";
import { CONTROL_TOPICS } from "./control.js";
import type { Reading } from "./reading.js";
import type { Services } from "./types.js";

export interface Predicate {
  name: string;
  arity: number;
  source: "program" | "built-in" | "library";
  /** Its file and line, or its library. */
  origin: string;
  describe(): { modes: string[]; help: string };
}

/** `lists`, whether a topic says that or `library(lists)`. */
const bareName = (library: string) => library.replace(/^library\((.*)\)$/, "$1");

function predicatesOf({ predicates, modes, help, library }: HelpTopic): Predicate[] {
  return predicates.map(({ name, arity }) => ({
    name,
    arity,
    source: library ? "library" : "built-in",
    origin: library ? `library(${bareName(library)})` : "built in",
    describe: () => ({ modes, help }),
  }));
}

export class Vocabulary {
  readonly #services: Services;
  #own: Predicate[] = [];
  #manual: Predicate[] = [];
  #fetching: Promise<void> | undefined;

  constructor(services: Services) {
    this.#services = services;
  }

  /** `texts` are the files as they were checked, so the spans fit them whatever is typed later. */
  learn(analysis: Analysis, texts: ReadonlyMap<string, Reading>): void {
    this.#own = analysis.predicates.map((predicate) => {
      const { name, arity, span } = predicate;
      const file = nameAt(span.file);
      const text = texts.get(file);
      const describe = () => (text ? commentOf(text, predicate) : { modes: [], help: "" });
      return { name, arity, source: "program", origin: `${file}, line ${span.line}`, describe };
    });
  }

  /** Settles when the manual has come or has failed to. After a failure, the next call asks again. */
  ready(): Promise<void> {
    const fetch = async () => {
      this.#manual = [...(await this.#services.help()), ...CONTROL_TOPICS].flatMap(predicatesOf);
    };
    return (this.#fetching ??= fetch().catch(() => (this.#fetching = undefined)));
  }

  /** Of two with one name and arity there is only the first, so the program's own hides a library's. */
  matching(test: (name: string) => boolean): Predicate[] {
    const found = new Map<string, Predicate>();
    const builtIn = this.#manual.filter(({ source }) => source === "built-in");
    for (const predicate of [...this.#own, ...builtIn, ...this.#manual]) {
      if (!test(predicate.name)) continue;
      const key = `${predicate.name}/${predicate.arity}`;
      if (!found.has(key)) found.set(key, predicate);
    }
    return [...found.values()];
  }

  /** The predicate that is called. If none has that arity, as for a closure, all those of that name. */
  meaningsOf({ name, arities }: Call): Predicate[] {
    const named = this.matching((other) => other === name);
    const exact = arities.flatMap((arity) => named.filter((predicate) => predicate.arity === arity));
    return exact.length > 0 ? exact.slice(0, 1) : named;
  }

  libraries(): string[] {
    const origins = this.#manual.filter(({ source }) => source === "library").map(({ origin }) => origin);
    return [...new Set(origins)].map(bareName);
  }
}
