// A button that opens a menu.

import { button, element, type Attributes, type Child } from "../dom.js";
import { icon } from "./icons.js";

export interface MenuItem {
  label: string;
  detail?: string;
  /** Given for each of a set of choices. */
  isChosen?: boolean;
  run(): unknown;
}

/** In pixels, between a menu and its button or the edge of the window. */
const GAP = 6;

/** @param items Asked each time that the menu opens. */
export function menuButton(
  attributes: Attributes,
  items: () => MenuItem[],
  ...children: Child[]
): HTMLButtonElement {
  let menu: HTMLElement | undefined;
  const close = (): void => {
    const closing = menu;
    menu = undefined;
    opener.ariaExpanded = "false";
    closing?.remove();
  };
  const leave = (): void => {
    opener.focus();
    close();
  };
  const toggle = (): void => {
    if (menu) return leave();
    const label = opener.ariaLabel ?? opener.textContent;
    const rows = items().map((item) => row(item, leave));
    menu = element(
      "div",
      { class: "menu", role: "menu", popover: "manual", tabindex: 0, "aria-label": label },
      ...rows,
    );
    menu.addEventListener("keydown", (event) => pressKey(event, rows, leave));
    menu.addEventListener("focusout", ({ relatedTarget }) => {
      if (relatedTarget !== opener && !menu?.contains(relatedTarget as Node | null)) close();
    });
    opener.after(menu);
    opener.ariaExpanded = "true";
    menu.showPopover();
    place(menu, opener.getBoundingClientRect());
    (rows.find((it) => it.ariaChecked === "true") ?? rows[0])?.focus();
  };
  const opener = button(
    { class: "button quiet", "aria-haspopup": "menu", "aria-expanded": "false", ...attributes },
    toggle,
    ...children,
  );
  // Safari gives no focus to a button that is clicked, so the menu would close and then open again.
  opener.addEventListener("mousedown", (event) => menu && event.preventDefault());
  return opener;
}

function row({ label, detail, isChosen, run }: MenuItem, leave: () => void): HTMLElement {
  const role = isChosen === undefined ? "menuitem" : "menuitemradio";
  const choose = (): void => {
    leave();
    run();
  };
  return button(
    { class: "menu-item", role, tabindex: -1, "aria-checked": isChosen?.toString() },
    choose,
    element("span", { class: "menu-label" }, label, isChosen && icon("tick")),
    detail && element("span", { class: "menu-detail" }, detail),
  );
}

/** Below the button, unless it fits better above. */
function place(menu: HTMLElement, anchor: DOMRect): void {
  const [above, below] = [anchor.top - 2 * GAP, innerHeight - anchor.bottom - 2 * GAP];
  const opensUp = menu.offsetHeight > below && above > below;
  const room =
    Math.max(above, below) < Math.min(menu.offsetHeight, 240)
      ? innerHeight - 2 * GAP
      : opensUp
        ? above
        : below;
  menu.style.maxHeight = `${room}px`;
  const { offsetWidth: width, offsetHeight: height } = menu;
  const top = opensUp ? anchor.top - GAP - height : anchor.bottom + GAP;
  const left = anchor.left + width + GAP > innerWidth ? anchor.right - width : anchor.left;
  menu.style.top = `${Math.max(Math.min(top, innerHeight - GAP - height), GAP)}px`;
  menu.style.left = `${Math.max(left, GAP)}px`;
}

function pressKey(event: KeyboardEvent, rows: HTMLElement[], leave: () => void): void {
  const { key } = event;
  if (key === "Tab") return leave();
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const here = rows.indexOf(event.target as HTMLElement);
  const onward = [...rows.slice(here + 1), ...rows.slice(0, here + 1)];
  if (key === "Escape") leave();
  else if (key === "ArrowDown") onward[0]?.focus();
  else if (key === "ArrowUp") rows.at(Math.max(here, 0) - 1)?.focus();
  else if (key === "Home") rows[0]?.focus();
  else if (key === "End") rows.at(-1)?.focus();
  else if (/^\w$/.test(key))
    onward.find((it) => it.textContent.toLowerCase().startsWith(key.toLowerCase()))?.focus();
  else return;
  event.preventDefault();
  event.stopPropagation();
}
