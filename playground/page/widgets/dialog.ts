// A modal dialog, which is in the page only while it is open.

import { element, type Child } from "../dom.js";
import { iconButton } from "./buttons.js";

export function openDialog(title: string, ...children: Child[]): HTMLDialogElement {
  const heading = element("h2", {}, title);
  const closer = iconButton("close", "Close", () => dialog.close());
  const top = element("div", { class: "dialog-top" }, heading, closer);
  const dialog = element("dialog", { "aria-label": title, closedby: "any" }, top, ...children);
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
