// What the page gives the workbench.

import type { Workbench } from "herbrand";

/** The engine's calls. A failure should carry the `kind` and `diagnostic` of a `PrologError`. */
export type Calls = Pick<Workbench, "unify" | "derive" | "mark" | "exercises" | "subst">;

export interface WorkbenchOptions {
  calls: Calls;
  /** What `save` was last given, or anything else: it is validated. It is called once. */
  load: () => unknown;
  /** Takes a JSON value after every change. */
  save: (state: unknown) => void;
}
