// The buttons of a bar.

import { button, element } from "../dom.js";
import { icon, type IconName } from "./icons.js";

export function iconButton(name: IconName, label: string, onPress: () => unknown): HTMLButtonElement {
  return button({ class: "button quiet", "aria-label": label, title: label }, onPress, icon(name));
}

/** A narrow pane shows the icon alone. */
export function caption(name: IconName, label: string): Node[] {
  return [icon(name), element("span", { class: "caption" }, label)];
}

export function barButton(
  name: IconName,
  label: string,
  title: string,
  onPress: () => unknown,
): HTMLButtonElement {
  return button({ class: "button quiet", title }, onPress, ...caption(name, label));
}
