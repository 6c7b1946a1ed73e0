// The workbench: the tab for unification and substitutions.

import type { WorkbenchOptions } from "./types.js";

export type * from "./types.js";

export declare function mountWorkbench(parent: HTMLElement, options: WorkbenchOptions): void;
