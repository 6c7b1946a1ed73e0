// Hands a text to the visitor as a file.

import { element } from "../dom.js";

/** In milliseconds. A browser does not say when it has finished with the address. */
const LIFETIME = 60_000;

export function download(name: string, text: string, type = "application/octet-stream"): void {
  const href = URL.createObjectURL(new Blob([text], { type }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), LIFETIME);
}
