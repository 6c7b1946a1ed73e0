// The theme, and the switches for the occurs check and the dialect.

import { element } from "./dom.js";
import { switchesIn, type Switches } from "./engine/protocol.js";
import type { Shelf } from "./storage/shelf.js";
import { isRecord, Slot, type TabSlot } from "./storage/slots.js";
import { icon } from "./widgets/icons.js";
import { menuButton } from "./widgets/menu.js";

const THEMES = { system: "As the system", light: "Light", dark: "Dark" };

/** `index.html` reads the same record, to have the theme before the first paint. */
export function themeButton(shelf: Shelf): HTMLElement {
  const slot = new Slot(shelf, "settings", isRecord);
  const { dataset } = document.documentElement;
  const apply = (): void => void (dataset.theme = String(slot.get()?.theme ?? "system"));
  const choose = (theme: string): void => {
    slot.set({ ...slot.get(), theme });
    apply();
  };
  apply();
  addEventListener("storage", apply);
  const items = () =>
    Object.entries(THEMES).map(([theme, label]) => ({
      label,
      isChosen: theme === dataset.theme,
      run: () => choose(theme),
    }));
  return menuButton({ "aria-label": "Theme", title: "Theme" }, items, icon("theme"));
}

export class SwitchBoard {
  readonly #occursCheck = element("input", { type: "checkbox", role: "switch", class: "switch" });
  readonly #dialect = element(
    "select",
    { class: "field" },
    new Option("Default", "default"),
    new Option("ISO", "iso"),
  );
  readonly controls = [
    element("label", { title: "With it, X = f(X) fails" }, this.#occursCheck, "Occurs check"),
    element("label", {}, element("span", { class: "caption" }, "Dialect"), this.#dialect),
  ];
  readonly #view: TabSlot;
  readonly #onChange: () => void;

  constructor(view: TabSlot, onChange: () => void) {
    this.#view = view;
    this.#onChange = onChange;
    this.#show(switchesIn(view.get("switches")));
    for (const control of this.controls) control.addEventListener("change", () => this.#commit());
  }

  get switches(): Switches {
    return switchesIn({ occursCheck: this.#occursCheck.checked, dialect: this.#dialect.value });
  }

  /** Says whether that was a change. */
  set(switches: Switches): boolean {
    if (JSON.stringify(switches) === JSON.stringify(this.switches)) return false;
    this.#show(switches);
    this.#commit();
    return true;
  }

  #show({ occursCheck, dialect }: Switches): void {
    this.#occursCheck.checked = occursCheck;
    this.#dialect.value = dialect;
  }

  #commit(): void {
    this.#view.set("switches", this.switches);
    this.#onChange();
  }
}
