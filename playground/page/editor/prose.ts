// The engine's messages put code in back quotes.

import { element, type Child } from "../dom.js";

export function withCode(message: string): Child[] {
  return message.split(/`([^`]+)`/).map((piece, index) => (index % 2 ? element("code", {}, piece) : piece));
}
