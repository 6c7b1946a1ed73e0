// Keeps the engine's program in step with the files. It loads only when they have changed,
// so that what one query asserts is there for the next.

import type { EngineClient } from "../engine/client.js";
import { EngineError, type Program } from "../engine/protocol.js";
import type { Entry } from "./entry.js";

export class Loader {
  readonly #client: EngineClient;
  /** The program that was last loaded, as JSON, with what a query should be told if it is not all there. */
  #loaded?: { program: string; caveat?: string; hasErrors?: boolean };

  constructor(client: EngineClient) {
    this.#client = client;
  }

  /** The next query will start afresh. */
  forget(): void {
    this.#loaded = undefined;
  }

  /** The worker has gone. A program that took it down while loading is not loaded again unasked. */
  lose(): void {
    if (this.#loaded?.caveat === undefined) return this.forget();
    this.#loaded.caveat =
      "The program is not loaded, since it did not finish loading. Edit it, or press Restart.";
  }

  async ensure(program: Program, entry: Entry): Promise<void> {
    const json = JSON.stringify(program);
    const { main } = program;
    if (this.#loaded?.program === json) {
      // The messages of the load may be far above by now, or have been cleared.
      if (this.#loaded.hasErrors)
        entry.note(`${main} was loaded with errors, so a part of it may be missing.`);
      if (this.#loaded.caveat === undefined) return;
      entry.note(this.#loaded.caveat);
      return this.#client.call("prepare", program);
    }
    this.#loaded = { program: json, caveat: `Only a part of ${main} is loaded. Restart loads it again.` };
    let hasErrors = false;
    try {
      ({ hasErrors } = await this.#client.call("load", program));
      const text = hasErrors ? `Loaded ${main}, with errors.` : `Loaded ${main}.`;
      entry.add({ kind: "note", text, isRoutine: !hasErrors });
    } catch (error) {
      if (!(error instanceof EngineError)) throw error;
      if (error.kind === "unavailable" || error.kind === "io") this.forget();
      if (error.kind !== "halt") throw error;
      entry.note(`Loaded ${main}, until it called halt.`);
    }
    this.#loaded = { program: json, hasErrors };
  }
}
