// The stretches of a file that an explanation points at.

import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, type DecorationSet } from "@codemirror/view";
import { offsetOfByte } from "./positions.js";
import type { Light } from "./types.js";

export const setLights = StateEffect.define<DecorationSet>();

/** The lights go out at any change, since the explanation is of the text as it was. */
export const lights = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, { docChanged, effects }) =>
    effects.findLast((effect) => effect.is(setLights))?.value ?? (docChanged ? Decoration.none : old),
  provide: (field) => EditorView.outerDecorations.from(field),
});

/** The marks for some lights in the text `source`, in the same order, but for any that is empty. */
export function marksOf(source: string, wanted: readonly Light[]) {
  return wanted.flatMap(({ start, end, style }) => {
    const [from, to] = [offsetOfByte(source, start), offsetOfByte(source, end)];
    return from < to ? [Decoration.mark({ class: `pl-lit-${style}` }).range(from, to)] : [];
  });
}
