// What the page and the frame of a drawing say to each other.

import type { Light } from "../editor/types.js";

/** A file's name is as the engine gives it. */
export type FromDrawing = { lights: Light[] };
export type ToDrawing = { scheme: string };
