// The place where a result appears. It shows only the reply to the latest request, and says it aloud.

import type { Diagnostic } from "herbrand";
import { element, fill, type Child } from "../dom.js";
import { faultOf } from "./fields.js";

export interface Failure {
  kind: string;
  diagnostic: Diagnostic;
}

export interface Shown {
  content: Child[];
  /** For a screen reader. */
  spoken: string;
}

export function failureOf(error: unknown): Failure {
  const { kind = "crash", diagnostic } = (error ?? {}) as Partial<Failure>;
  if (diagnostic) return { kind, diagnostic };
  const message = `the engine did not answer: ${error instanceof Error ? error.message : String(error)}`;
  return { kind, diagnostic: { severity: "error", message, help: ["try again"], text: message } };
}

export class Outlet {
  readonly #content = element("div", { class: "wb-outlet" });
  readonly #status = element("p", { class: "visually-hidden", role: "status" });
  readonly element = element("div", { class: "wb-result" }, this.#status, this.#content);
  #latest = 0;

  get isBusy(): boolean {
    return this.#content.ariaBusy === "true";
  }

  /** Also drops any reply that is still to come. */
  show({ content, spoken }: Shown = { content: [], spoken: "" }): void {
    this.#latest++;
    this.#content.ariaBusy = null;
    fill(this.#content, ...content);
    this.#status.textContent = spoken;
  }

  /**
   * Waits for `reply`, and unless something newer has been asked for or shown, passes it on.
   * `onFailure` says whether it has found a field to blame. If not, the message is shown here.
   */
  async expect<T>(
    reply: () => Promise<T>,
    onReply: (reply: T) => void,
    onFailure: (failure: Failure) => boolean,
  ) {
    const request = ++this.#latest;
    this.#content.ariaBusy = "true";
    this.#status.textContent = "";
    const [outcome] = await Promise.allSettled([(async () => reply())()]);
    if (request !== this.#latest || !this.element.isConnected) return;
    if (outcome.status === "fulfilled") return onReply(outcome.value);
    const failure = failureOf(outcome.reason);
    this.show(onFailure(failure) ? undefined : { content: [faultOf(failure.diagnostic)], spoken: "" });
  }
}
