// Prolog terms as JavaScript values.

/**
 * An atom is a string, and a proper list an array. An integer is a `bigint` only if a `number`
 * cannot hold it.
 */
export type Term = string | number | bigint | Term[] | Compound | Variable | PrologString | Rational;

/** What may be passed to a query: a term, `true` and `false` for those atoms, or a `Float`. */
export type Parameter = Term | boolean | Float | readonly Parameter[] | Compound<Parameter>;

/** A term with arguments. A list that does not end in `[]` is made of these, with the name `.`. */
export class Compound<Argument = Term> {
  constructor(
    readonly name: string,
    readonly args: readonly Argument[],
  ) {}
}

/** Two variables of one answer, or of one query's parameters, are the same if their names are. */
export class Variable {
  constructor(readonly name: string) {}
}

/** A string such as `"text"`, which Prolog tells from the atom `text`. */
export class PrologString {
  constructor(readonly text: string) {}

  toString(): string {
    return this.text;
  }
}

/** A fraction such as `1r3`. */
export class Rational {
  constructor(
    readonly numerator: bigint,
    readonly denominator: bigint,
  ) {}
}

/** Passes a whole number as a float, such as `2.0`. */
export class Float {
  constructor(readonly value: number) {}
}
