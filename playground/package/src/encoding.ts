// Terms on their way to and from the engine. `src/web/terms.rs` is the other side.
//
// A term is a flat list of nodes, each after its arguments, which it names by their positions. So
// neither side recurses on a term's depth, and a subterm that is shared is sent once.

import { Compound, Float, PrologString, Rational, Variable, type Parameter, type Term } from "./term.js";

type Node =
  | string
  | number
  | [tag: "integer" | "float" | "string" | "variable", text: string]
  | [tag: "rational", numerator: string, denominator: string]
  | [tag: "compound", name: string, args: number[]]
  | [tag: "list", items: number[]];

/** The engine sends the nodes as a string of JSON. */
export type Encoded = string;

export function decode(encoded: Encoded): Term {
  const terms: Term[] = [];
  const at = (position: number): Term => terms[position] ?? [];
  for (const node of JSON.parse(encoded) as Node[]) terms.push(decodeNode(node, at));
  return at(terms.length - 1);
}

function decodeNode(node: Node, at: (position: number) => Term): Term {
  if (typeof node !== "object") return node;
  switch (node[0]) {
    case "integer":
      return BigInt(node[1]);
    case "float":
      return Number(node[1].replace("inf", "Infinity"));
    case "string":
      return new PrologString(node[1]);
    case "variable":
      return new Variable(node[1]);
    case "rational":
      return new Rational(BigInt(node[1]), BigInt(node[2]));
    case "compound":
      return new Compound(node[1], node[2].map(at));
    case "list":
      return node[1].map(at);
  }
}

/** @throws TypeError if the value, or a part of it, is no term. */
export function encode(root: Parameter): Node[] {
  const nodes: Node[] = [];
  // An array or a compound term has `undefined` while its parts are encoded.
  const positions = new Map<unknown, number | undefined>();
  const open: { value: unknown; parts: readonly unknown[]; done: number[] }[] = [];
  const finish = (position: number): void => void open.at(-1)?.done.push(position);
  const visit = (value: unknown): void => {
    const parts = value instanceof Compound ? value.args : Array.isArray(value) ? value : undefined;
    if (!parts) return finish(nodes.push(encodeLeaf(value)) - 1);
    const known = positions.get(value);
    if (known !== undefined) return finish(known);
    if (positions.has(value)) throw new TypeError("a cyclic value cannot be passed to Prolog");
    positions.set(value, undefined);
    open.push({ value, parts, done: [] });
  };
  visit(root);
  for (let top = open.at(-1); top; top = open.at(-1)) {
    const { value, parts, done } = top;
    if (done.length < parts.length) {
      visit(parts[done.length]);
      continue;
    }
    open.pop();
    const position =
      nodes.push(value instanceof Compound ? ["compound", value.name, done] : ["list", done]) - 1;
    positions.set(value, position);
    finish(position);
  }
  return nodes;
}

function encodeLeaf(value: unknown): Node {
  if (typeof value === "string" || typeof value === "boolean") return String(value);
  if (typeof value === "bigint") return ["integer", String(value)];
  if (typeof value === "number") return Number.isSafeInteger(value) ? value : encodeLeaf(new Float(value));
  if (value instanceof Float) return ["float", Object.is(value.value, -0) ? "-0" : String(value.value)];
  if (value instanceof PrologString) return ["string", value.text];
  if (value instanceof Variable) return ["variable", value.name];
  if (value instanceof Rational) return ["rational", String(value.numerator), String(value.denominator)];
  const found = value === null || value === undefined ? String(value) : `a plain ${typeof value}`;
  throw new TypeError(`${found} cannot be passed to Prolog; use a string, a number, an array or a Compound`);
}
