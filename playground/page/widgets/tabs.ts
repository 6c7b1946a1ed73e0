// Tabs, and the arrow keys that move along a row of controls.

/** Makes a row one stop for the Tab key. `onMove` is given the control that an arrow has moved to. */
export function moveByArrows(row: HTMLElement, onMove: (control: HTMLElement) => void): void {
  row.addEventListener("keydown", (event) => {
    const controls = [...row.querySelectorAll("button")];
    const here = controls.indexOf(event.target as HTMLButtonElement);
    const there = { ArrowLeft: here - 1, ArrowRight: (here + 1) % controls.length, Home: 0, End: -1 }[
      event.key
    ];
    const target = here < 0 || there === undefined || event.altKey ? undefined : controls.at(there);
    if (!target) return;
    event.preventDefault();
    for (const control of controls) control.tabIndex = control === target ? 0 : -1;
    target.focus();
    onMove(target);
  });
}

export function markSelected(tab: HTMLElement, isSelected: boolean): void {
  tab.ariaSelected = `${isSelected}`;
  tab.tabIndex = isSelected ? 0 : -1;
}

/**
 * Brings to life a tab list whose tabs name their panels in `aria-controls`.
 *
 * @returns A function that selects a tab by the id of its panel.
 */
export function connectTabs(list: HTMLElement, onSelect: (panel: string) => void): (panel: string) => void {
  const tabs = [...list.querySelectorAll("button")];
  const panelOf = (tab: HTMLElement): string => tab.getAttribute("aria-controls") ?? "";
  const select = (chosen: string): void => {
    for (const tab of tabs) {
      const panel = document.getElementById(panelOf(tab));
      const isSelected = panelOf(tab) === chosen;
      const isLosingFocus = !isSelected && panel?.contains(document.activeElement);
      markSelected(tab, isSelected);
      panel?.toggleAttribute("hidden", !isSelected);
      if (isLosingFocus) tabs.find((it) => panelOf(it) === chosen)?.focus();
    }
    onSelect(chosen);
  };
  for (const tab of tabs) tab.addEventListener("click", () => select(panelOf(tab)));
  moveByArrows(list, (tab) => tab.click());
  return select;
}
