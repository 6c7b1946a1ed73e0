// The public API. Everything that is exported here is promised to stay.

export { PrologError, type ErrorKind } from "./error.js";
export { Machine } from "./machine.js";
export type { Answer, Query } from "./query.js";
export { Compound, Float, PrologString, Rational, Variable, type Parameter, type Term } from "./term.js";
export type * from "./types.js";
export type * from "./workbench.js";
