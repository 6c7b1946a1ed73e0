// Sends a program's output to the page promptly, but at a bounded rate.
//
// No timer fires while the engine computes, so a write that waits for one may wait long. A few
// writes in a row are therefore sent at once, and only a flood is gathered into batches.

import { Backlog, type Batch, type Item } from "./backlog.js";

/** The milliseconds between the batches of a flood. */
const INTERVAL = 30;
/** How many batches may be sent with no pause between them. */
const BURST = 16;

export class Outbox {
  readonly #backlog = new Backlog();
  readonly #send: (batch: Batch) => void;
  /** The time by which the batches so far would have been sent at the steady rate. */
  #paidUntil = 0;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(send: (batch: Batch) => void) {
    this.#send = send;
  }

  add(item: Item): void {
    this.#backlog.add(item);
    if (this.#paidUntil - performance.now() < BURST * INTERVAL) this.flush();
    else this.#timer ??= setTimeout(() => this.flush(), INTERVAL);
  }

  flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.#backlog.isEmpty) return;
    const now = performance.now();
    this.#paidUntil = Math.min(Math.max(this.#paidUntil, now), now + BURST * INTERVAL) + INTERVAL;
    this.#send(this.#backlog.take());
  }
}
