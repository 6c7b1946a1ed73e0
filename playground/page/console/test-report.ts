// The results of a file's examples and unit tests.

import type { TestResult } from "herbrand";
import { element } from "../dom.js";
import { clip } from "../engine/backlog.js";
import { nameAt } from "../files/names.js";
import { icon } from "../widgets/icons.js";
import { linkTo, type Locator } from "./message.js";

const VERDICTS: Record<TestResult["verdict"], string> = {
  passed: "Passed",
  failed: "Failed",
  error: "Raised an error",
  time_limit: "Ran out of time",
  memory_limit: "Ran out of memory",
  denied: "Not permitted",
  skipped: "Skipped",
};
/** The most rows of a report. Failures come first. */
const MOST_ROWS = 500;

function outcomeOf({ verdict }: TestResult): "passed" | "skipped" | "failed" {
  return verdict === "passed" || verdict === "skipped" ? verdict : "failed";
}

export function summaryOf(results: TestResult[]): string {
  const counts = ["passed", "failed", "skipped"].flatMap((outcome) => {
    const { length } = results.filter((result) => outcomeOf(result) === outcome);
    return length ? [`${length} ${outcome}`] : [];
  });
  return (
    counts.join(", ") || "No tests. Write a query after %?- and each answer after %@, or a begin_tests block."
  );
}

export function testReport(results: TestResult[], locate: Locator): HTMLElement {
  const failures = results.filter((result) => outcomeOf(result) === "failed");
  const ordered = [...failures, ...results.filter((result) => outcomeOf(result) !== "failed")];
  const outcome = failures.length ? "failed" : results.length ? "passed" : "skipped";
  return element(
    "div",
    { class: "report" },
    element("p", { class: `summary ${outcome}` }, summaryOf(results)),
    element("ul", {}, ...ordered.slice(0, MOST_ROWS).map((result) => row(result, locate))),
    ordered.length > MOST_ROWS &&
      element("p", { class: "note" }, `${ordered.length - MOST_ROWS} more are not shown.`),
  );
}

function row(result: TestResult, locate: Locator): HTMLElement {
  const { name, file, line, verdict, expected, actual } = result;
  const outcome = outcomeOf(result);
  const field = (label: string, text: string): HTMLElement[] => [
    element("dt", {}, label),
    element("dd", { class: "code" }, clip(text).trimEnd()),
  ];
  const item = element(
    "li",
    { class: outcome },
    icon(outcome === "passed" ? "tick" : outcome === "failed" ? "close" : "dash"),
    element("code", {}, clip(name)),
    element("span", { class: verdict === "passed" ? "visually-hidden" : "verdict" }, VERDICTS[verdict]),
  );
  const go = locate({ file, line, column: 1, endLine: line, endColumn: 1 });
  if (go) linkTo(item, `${nameAt(file)}:${line}`, go);
  if (outcome === "failed")
    item.append(element("dl", {}, ...field("Expected", expected), ...field("Got", actual ?? "")));
  return item;
}
