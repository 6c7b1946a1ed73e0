// The ways to explain a query, by the names that the page gives them.

import type { View } from "herbrand";

export const VIEWS: Record<View, { name: string; shortName: string; detail: string }> = {
  tree: { name: "Search tree", shortName: "Tree", detail: "Every step that Prolog tries, in order" },
  proof: { name: "Proof", shortName: "Proof", detail: "The clauses behind each answer" },
  failure: { name: "Why it fails", shortName: "Failure", detail: "The goals that came nearest to a match" },
  loop: { name: "Why it loops", shortName: "Loop", detail: "The part of the program that never ends" },
};

export const VIEW_ORDER = Object.keys(VIEWS) as View[];
