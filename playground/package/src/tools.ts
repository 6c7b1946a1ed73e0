// The engine's second file, which is linked in on first use. `playground/tools/split.js` makes it.

import { errorSaying } from "./error.js";
import type { Source } from "./load.js";

export class Tools {
  readonly #source: Source;
  readonly #engine: WebAssembly.Exports;
  readonly #isLinked: WebAssembly.Global;

  constructor(source: Source, engine: WebAssembly.Exports) {
    this.#source = source;
    this.#engine = engine;
    this.#isLinked = engine.hasTools as WebAssembly.Global;
  }

  /** For a call that is known to need them. An abort ends the wait, and the download goes on. */
  async load(signal?: AbortSignal): Promise<void> {
    if (this.#isLinked.value || signal?.aborted) return;
    const listening = new AbortController();
    const module = await new Promise<WebAssembly.Module | undefined>((resolve, reject) => {
      signal?.addEventListener("abort", () => resolve(undefined), { signal: listening.signal });
      this.#source
        .load()
        .then(resolve, (error) =>
          reject(errorSaying("io", `the engine's tools could not be loaded: ${String(error)}`)),
        );
    }).finally(() => listening.abort());
    if (module) this.#link(await WebAssembly.instantiate(module, { engine: this.#engine }));
  }

  /** For a goal that has come to one of them, such as a regular expression. */
  loadNow(): void {
    this.#link(new WebAssembly.Instance(this.#source.loadNow(), { engine: this.#engine }));
  }

  #link({ exports }: WebAssembly.Instance): void {
    const table = this.#engine.tools as WebAssembly.Table;
    for (const [slot, tool] of Object.entries(exports)) table.set(Number(slot), tool);
    this.#isLinked.value = 1;
  }
}
