// `embed.js`, which gives a course page the element `<herbrand-example>`.
//
// It is a classic script, and all that it does is make a frame and hand it the program. The page can
// therefore be on any origin, and the playground's host needs no CORS headers.

import type { FromExample, Setup, ToExample } from "./messages.js";

const TAG = "herbrand-example";
const frameAddress = new URL("embed.html", (document.currentScript as HTMLScriptElement).src);

const parsed = new Promise((resolve) => {
  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", resolve);
  else resolve(undefined);
});

/** Takes away the blank lines around a text, and the indentation that the HTML has given all of it. */
function dedent(text: string): string {
  const lines = text
    .replace(/^\s*\n/, "")
    .trimEnd()
    .split("\n");
  const margin = lines.reduce(
    (least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least),
    Infinity,
  );
  return lines.map((line) => line.slice(margin)).join("\n");
}

class HerbrandExample extends HTMLElement {
  readonly #frame = document.createElement("iframe");
  readonly #listener = (event: MessageEvent<FromExample | null>): void => {
    if (event.source !== this.#frame.contentWindow || event.origin !== frameAddress.origin) return;
    if (event.data?.herbrand === "height") this.#frame.style.height = `${event.data.height}px`;
    if (event.data?.herbrand === "ready") void this.#sendSetup();
  };

  connectedCallback(): void {
    addEventListener("message", this.#listener);
    if (this.shadowRoot) return;
    const style = new CSSStyleSheet();
    style.replaceSync(`
      :host { display: block; margin: 1em 0; }
      :host([hidden]) { display: none; }
      iframe { display: block; box-sizing: content-box; width: calc(100% - 2px); height: 12rem;
        border: 1px solid #8890a466; border-radius: 10px; }`);
    Object.assign(this.#frame, {
      loading: "lazy",
      title: this.title || "A Prolog example",
      src: frameAddress.href,
    });
    const root = this.attachShadow({ mode: "open" });
    root.adoptedStyleSheets = [style];
    root.append(this.#frame);
  }

  disconnectedCallback(): void {
    removeEventListener("message", this.#listener);
  }

  async #sendSetup(): Promise<void> {
    await parsed;
    const attribute = (name: string): string => this.getAttribute(name) ?? "";
    const setup: Setup = {
      ...(await this.#program(attribute("src"))),
      name: attribute("name") || (/[^/]+\.pl$/.exec(attribute("src"))?.[0] ?? "example.pl"),
      query: attribute("query"),
      occursCheck: this.hasAttribute("occurs-check"),
      dialect: attribute("dialect"),
      theme: attribute("theme"),
    };
    this.#frame.contentWindow?.postMessage(
      { herbrand: "setup", setup } satisfies ToExample,
      frameAddress.origin,
    );
  }

  /** The course page fetches `src` itself, so a file beside it needs no CORS headers either. */
  async #program(src: string): Promise<Pick<Setup, "program" | "failure">> {
    if (!src) return { program: dedent((this.querySelector("script") ?? this).textContent) };
    try {
      const response = await fetch(src);
      if (!response.ok) throw new Error(`status ${response.status}`);
      return { program: (await response.text()).trimEnd() };
    } catch (error) {
      return { program: "", failure: `${src} could not be fetched: ${(error as Error).message}.` };
    }
  }
}

if (!customElements.get(TAG)) customElements.define(TAG, HerbrandExample);
