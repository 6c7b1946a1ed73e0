// Runs `check` after each pause in the typing, one call at a time.

import type { Analysis } from "herbrand";
import { mainFileOf } from "./loading.js";
import type { Reading } from "./reading.js";
import type { Services } from "./types.js";

/** In milliseconds. */
const PAUSE = 400;

export interface Checked {
  /** The files as they are now, and the name of the one in view. */
  sources(): { texts: Map<string, Reading>; shown: string | undefined };
  /** Takes an analysis of the files as they still are. There is none if the check has failed. */
  report(analysis: Analysis | undefined, texts: Map<string, Reading>): void;
}

export class Checker {
  readonly #services: Services;
  readonly #checked: Checked;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** Counts the changes. A reply is dropped if there has been one since its call. */
  #version = 0;
  /** The latest call, which the next one waits for. */
  #running = Promise.resolve();

  constructor(services: Services, checked: Checked) {
    this.#services = services;
    this.#checked = checked;
  }

  /** Something has changed. */
  schedule(when: "after a pause" | "at once"): void {
    this.cancel();
    const version = this.#version;
    const start = () => (this.#running = this.#running.then(() => this.#run(version)).catch(reportError));
    this.#timer = setTimeout(start, when === "at once" ? 0 : PAUSE);
  }

  cancel(): void {
    this.#version++;
    clearTimeout(this.#timer);
  }

  async #run(version: number): Promise<void> {
    const { texts, shown } = this.#checked.sources();
    if (version !== this.#version || shown === undefined) return;
    const files = Object.fromEntries([...texts].map(([name, { doc }]) => [name, doc.toString()]));
    let analysis: Analysis | undefined;
    try {
      analysis = await this.#services.check(files, mainFileOf(shown, texts));
    } catch {
      // The old underlines are taken away, since nothing vouches for them any more.
    }
    if (version === this.#version) this.#checked.report(analysis, texts);
  }
}
