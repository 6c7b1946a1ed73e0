// The workbench: the tab for unification and substitutions.

import { element, fill } from "../dom.js";
import { choices } from "./fields.js";
import { restore, type State, type Store } from "./state.js";
import { SubstitutionsPart } from "./substitutions.js";
import type { WorkbenchOptions } from "./types.js";
import { UnifyPart } from "./unify.js";

export type * from "./types.js";

const PARTS = [
  { name: "unify", title: "Unification" },
  { name: "subst", title: "Substitutions" },
] as const;

export function mountWorkbench(parent: HTMLElement, { calls, load, save }: WorkbenchOptions): void {
  let state = restore(load());
  const store: Store = {
    get state() {
      return state;
    },
    update: (changes) => save((state = { ...state, ...changes })),
  };

  // A part is made afresh each time, since the other may have changed the spelling that they share.
  const slot = element("div");
  const show = () => {
    const part = state.part === "unify" ? new UnifyPart(calls, store) : new SubstitutionsPart(calls, store);
    fill(slot, part.element);
    part.resume();
  };
  const choose = (part: State["part"]) => {
    store.update({ part });
    show();
  };
  const parts = choices({ class: "wb-parts", "aria-label": "Topic" }, PARTS, state.part, choose);
  const heading = element("h2", { class: "visually-hidden" }, "Unification and substitutions");
  fill(parent, element("div", { class: "workbench" }, heading, parts, slot));
  show();
}
