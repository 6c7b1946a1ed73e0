// The list of past queries. It shows what they add at a pace that leaves the page responsive,
// follows the end unless the visitor has scrolled away, and reads the news to a screen reader.

import { element } from "../dom.js";
import { CAPACITY, type Item } from "../engine/backlog.js";
import { Entry } from "./entry.js";
import type { Locator } from "./message.js";

const MOST_ENTRIES = 200;
const MOST_WEIGHT = 4 * CAPACITY;
/** After rendering, the page rests for this many times as long as that took. */
const REST = 4;
/** In pixels. The transcript follows its end while that is no further out of view. */
const SLACK = 24;
const LONGEST_ANNOUNCEMENT = 400;

export class Transcript {
  readonly #list = element("div", { class: "entries" });
  readonly #trimmed = element("p", { class: "note trimmed", hidden: true }, "Earlier queries were dropped.");
  readonly element = element("div", {
    class: "transcript",
    role: "region",
    "aria-label": "Transcript",
    tabindex: 0,
  });
  /** A live region. The transcript itself is none, as endless output would be read for ever. */
  readonly announcer = element("div", { class: "visually-hidden", role: "status" });
  readonly #locate: Locator;
  readonly #changed = new Set<Entry>();
  #entries: Entry[] = [];
  #news = "";
  #timer?: ReturnType<typeof setTimeout>;
  #restsUntil = 0;
  #isFollowing = true;
  #lastTop = 0;

  /** @param welcome Shown while there is no entry. */
  constructor(locate: Locator, welcome?: HTMLElement) {
    this.#locate = locate;
    this.element.append(this.#trimmed, this.#list, ...(welcome ? [welcome] : []));
    this.element.addEventListener("scroll", () => {
      const { scrollTop, scrollHeight, clientHeight } = this.element;
      const isAtEnd = scrollHeight - scrollTop - clientHeight < SLACK;
      if (isAtEnd || scrollTop < this.#lastTop) this.#isFollowing = isAtEnd;
      this.#lastTop = scrollTop;
    });
    const resizes = new ResizeObserver(() => this.#follow());
    for (const part of [this.element, this.#list]) resizes.observe(part);
  }

  begin(heading: HTMLElement): Entry {
    const entry: Entry = new Entry(heading, this.#locate, () => this.#schedule(entry));
    this.#entries.push(entry);
    this.#list.append(entry.element);
    this.#isFollowing = true;
    this.#schedule(entry);
    return entry;
  }

  /** Removes every entry but `spared`. */
  clear(spared?: Entry): void {
    for (const entry of this.#entries) if (entry !== spared) entry.element.remove();
    this.#entries = spared ? [spared] : [];
    this.#trimmed.hidden = true;
  }

  /** Scrolls to the top of an entry whose first lines matter most. */
  showStartOf(entry: Entry): void {
    this.#isFollowing = false;
    this.element.scrollTop = entry.element.offsetTop;
  }

  /** Shows everything now, and announces it. For when the engine has come to rest. */
  settle(remark = ""): void {
    this.#render();
    const news = `${this.#news} ${remark}`.trim();
    this.#news = "";
    // A new element is read even if its text is that of the last.
    if (news) this.announcer.replaceChildren(element("p", {}, news));
  }

  #schedule(entry: Entry): void {
    this.#changed.add(entry);
    this.#timer ??= setTimeout(() => this.#render(), this.#restsUntil - performance.now());
  }

  #render(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const start = performance.now();
    for (const entry of this.#changed) {
      this.#news = (this.#news + entry.render().slice(-20).map(spoken).join("")).slice(-LONGEST_ANNOUNCEMENT);
    }
    this.#changed.clear();
    this.#trim();
    this.#follow();
    const end = performance.now();
    this.#restsUntil = end + Math.min(Math.max(REST * (end - start), 16), 500);
  }

  #trim(): void {
    let weight = this.#entries.reduce((sum, entry) => sum + entry.weight, 0);
    while (this.#entries.length > MOST_ENTRIES || (weight > MOST_WEIGHT && this.#entries.length > 1)) {
      const oldest = this.#entries.shift();
      oldest?.element.remove();
      weight -= oldest?.weight ?? 0;
      this.#trimmed.hidden = false;
    }
  }

  #follow(): void {
    // Reading the height lays the text out, so that `#render` counts that time too.
    const { scrollHeight } = this.element;
    if (this.#isFollowing) this.element.scrollTop = this.#entries.length ? scrollHeight : 0;
    this.#lastTop = this.element.scrollTop;
  }
}

function spoken(item: Item): string {
  if (item.kind === "message") return ` ${item.diagnostic.severity}: ${item.diagnostic.message}. `;
  if (item.kind === "answer") return ` ${item.text}. `;
  if (item.kind === "note") return ` ${item.text} `;
  return item.kind === "echo" ? "" : item.text.slice(-LONGEST_ANNOUNCEMENT).replace(/\p{Cc}\[[\d;]*m/gu, "");
}
