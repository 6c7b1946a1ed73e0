// The browser's storage, which may be full or denied, and the envelope that every stored value has.

/** The format of what is stored. A change that an older page would misread must raise it. */
export const VERSION = 1;
const PREFIX = "herbrand:";

export type Trouble = "full" | "denied";

/** `newer` and `damaged` values are never overwritten. */
export type Reading<T> = { state: "good"; value: T } | { state: "absent" } | { state: "newer" | "damaged" };

/** Something that is stored in one version after another. */
export interface Subject {
  /** Writes the latest version. */
  save(): void;
}

export interface ShelfListeners {
  /** A write has failed, or with `undefined`, every write that failed has since been made good. */
  onTrouble(trouble: Trouble | undefined): void;
  /** Called once for each key. */
  onUnreadable(key: string, state: "newer" | "damaged", raw: string): void;
}

export class Shelf {
  readonly #storage?: Storage;
  readonly #listeners?: ShelfListeners;
  readonly #unreadable = new Set<string>();
  /** What could not be saved. */
  readonly #unsaved = new Set<Subject>();
  #isRetrying = false;

  constructor(area: "localStorage" | "sessionStorage", listeners?: ShelfListeners) {
    this.#listeners = listeners;
    try {
      this.#storage = window[area] ?? undefined;
    } catch {
      // Each write reports it.
    }
  }

  keys(prefix: string): string[] {
    const all = Object.keys(this.#storage ?? {});
    return all.filter((key) => key.startsWith(PREFIX + prefix)).map((key) => key.slice(PREFIX.length));
  }

  read<T>(key: string, isValid: (value: unknown) => value is T): Reading<T> {
    const raw = this.#storage?.getItem(PREFIX + key) ?? null;
    if (raw === null) return { state: "absent" };
    const { version, value } = envelopeOf(raw);
    if (version === VERSION && isValid(value)) return { state: "good", value };
    const state = typeof version === "number" && version > VERSION ? "newer" : "damaged";
    if (!this.#unreadable.has(key)) this.#listeners?.onUnreadable(key, state, raw);
    this.#unreadable.add(key);
    return { state };
  }

  /**
   * Says whether the value was stored.
   *
   * @param subject What the value is a version of. Trouble with it lasts until one is stored.
   */
  write(key: string, value: unknown, subject: Subject): boolean {
    try {
      if (!this.#storage) throw new Error("no storage");
      this.#storage.setItem(PREFIX + key, JSON.stringify({ version: VERSION, value }));
    } catch (error) {
      const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
      if (!this.#unsaved.size) this.#listeners?.onTrouble(isFull ? "full" : "denied");
      this.#unsaved.add(subject);
      return false;
    }
    if (this.#unsaved.has(subject)) this.excuse(subject);
    return true;
  }

  /** The subject no longer needs saving. There may be room for the others now, so they are tried again. */
  excuse(subject: Subject): void {
    if (this.#unsaved.delete(subject) && !this.#unsaved.size) this.#listeners?.onTrouble(undefined);
    if (this.#isRetrying) return;
    this.#isRetrying = true;
    for (const other of [...this.#unsaved]) other.save();
    this.#isRetrying = false;
  }

  remove(key: string): void {
    this.#storage?.removeItem(PREFIX + key);
  }
}

function envelopeOf(raw: string): { version?: unknown; value?: unknown } {
  try {
    return Object(JSON.parse(raw)) as object;
  } catch {
    return {};
  }
}
