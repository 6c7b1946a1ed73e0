// Making and finding elements. Text enters the page only as text nodes.

export type Child = Node | string | false | null | undefined;
/** `true` gives an attribute with no value, and `false` or `undefined` leaves it out. */
export type Attributes = Record<string, string | number | boolean | undefined>;

export function element<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Name] {
  const made = document.createElement(name);
  for (const [attribute, value] of Object.entries(attributes)) {
    if (value !== false && value !== undefined)
      made.setAttribute(attribute, value === true ? "" : `${value}`);
  }
  fill(made, ...children);
  return made;
}

/** Replaces the children of `parent`, skipping those that a condition has left out. */
export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
}

export function button(
  attributes: Attributes,
  onPress: () => unknown,
  ...children: Child[]
): HTMLButtonElement {
  const made = element("button", { type: "button", class: "button", ...attributes }, ...children);
  made.addEventListener("click", () => onPress());
  return made;
}

export function byId(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found;
}
