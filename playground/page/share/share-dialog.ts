// The dialog that gives a link to the program, and the lines that embed it in another page.

import { button, element, fill } from "../dom.js";
import { openDialog } from "../widgets/dialog.js";
import { fragmentOf, type Shared } from "./link.js";

/** In characters. Some mail and chat programs cut a longer link. */
const SAFE_LENGTH = 8000;

/** @param chosen The files to start with. The visitor may add others. */
export function openShareDialog(shared: Shared, chosen: string[]): void {
  const status = element("p", { class: "muted", role: "status" });
  const link = element("input", { class: "field code", readonly: true, "aria-label": "Link" });
  const snippet = element(
    "textarea",
    { class: "field code", readonly: true, rows: 6, wrap: "off", "aria-label": "HTML to embed" },
    embedding(shared),
  );
  const copy = async (field: HTMLInputElement | HTMLTextAreaElement): Promise<void> => {
    field.select();
    try {
      await navigator.clipboard.writeText(field.value);
      fill(status, "Copied.");
    } catch {
      fill(status, "The browser did not allow copying. The text is selected, so copy it by hand.");
    }
  };

  const boxes = new Map(
    Object.keys(shared.files).map((name) => [
      name,
      element("input", { type: "checkbox", checked: chosen.includes(name), disabled: name === shared.main }),
    ]),
  );
  let updates = 0;
  const update = async (): Promise<void> => {
    const mine = ++updates;
    const files = Object.fromEntries(
      Object.entries(shared.files).filter(([name]) => boxes.get(name)?.checked),
    );
    link.value = "";
    try {
      const fragment = await fragmentOf({ ...shared, files });
      if (mine !== updates) return;
      link.value = new URL(fragment, location.href).href;
      fill(
        status,
        link.value.length > SAFE_LENGTH &&
          "This is a long link, which some mail and chat programs would cut short.",
      );
    } catch (error) {
      fill(status, (error as Error).message);
    }
  };
  const choices = [...boxes].map(([name, box]) => element("label", {}, box, name));
  const dialog = openDialog(
    "Share",
    element(
      "p",
      {},
      "The link itself holds the program and the query. Nothing is uploaded, and opening it runs nothing.",
    ),
    element(
      "div",
      { class: "row" },
      link,
      button({ class: "button primary", autofocus: true }, () => copy(link), "Copy link"),
    ),
    boxes.size > 1 && element("fieldset", {}, element("legend", {}, "Files in the link"), ...choices),
    element(
      "details",
      {},
      element("summary", {}, `Embed ${shared.main} in a course page`),
      chosen.some((name) => name !== shared.main) &&
        element(
          "p",
          {},
          `An embedded example is one file. It will lack the files that go with ${shared.main}.`,
        ),
      snippet,
      element(
        "div",
        { class: "actions" },
        button({}, () => copy(snippet), "Copy HTML"),
      ),
    ),
    status,
  );
  dialog.addEventListener("change", () => void update());
  void update();
}

function embedding({ files, main, query, switches }: Shared): string {
  const escape = (text: string): string => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  const attributes = [
    query && ` query="${escape(query).replaceAll('"', "&quot;")}"`,
    switches.occursCheck ? " occurs-check" : "",
    switches.dialect === "iso" ? ' dialect="iso"' : "",
  ];
  return [
    `<script src="${new URL("embed.js", location.href).href}"></script>`,
    `<herbrand-example${attributes.join("")}>`,
    escape(files[main] ?? "").trimEnd(),
    "</herbrand-example>",
  ].join("\n");
}
