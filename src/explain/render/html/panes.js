// The panes around the tree: the current node in full, its clause and its derivation.
// The user's text enters the page only as text nodes.

function textElement(name, text) {
  return Object.assign(document.createElement(name), { textContent: text });
}

function showDetails({ edge, parts, remark, kind, children, isFolded }) {
  byId("step").textContent = edge ? edge.label || "Step" : "Root";
  byId("mgu").textContent = edge?.bindings.length ? `{${edge.bindings.join(", ")}}` : "";
  byId("goals").textContent = parts.join(", ") || (kind === "success" ? "□" : "");
  byId("remark").textContent = remark;
  byId("fold").textContent = isFolded ? "Unfold" : "Fold";
  byId("fold").disabled = !children.length;
}

function showDerivation({ edge }) {
  const pane = byId("derivation");
  const rows = (edge?.derivation ?? []).map((cells) => {
    const row = document.createElement("tr");
    row.append(...cells.map((cell) => textElement("td", cell)));
    return row;
  });
  pane.querySelector("tbody").replaceChildren(...rows);
  pane.querySelector("table").hidden = !rows.length;
  pane.querySelector("p").hidden = rows.length > 0;
}

class SourcePane {
  #sources;
  #shown;
  #bytes;

  constructor(sources) {
    this.#sources = sources;
    if (sources.length) this.#open(sources[0]);
  }

  #open(source) {
    if (source === this.#shown) return;
    this.#shown = source;
    // Citations count bytes of UTF-8, which strings here do not.
    this.#bytes = new TextEncoder().encode(source.text);
    const lines = source.text.replace(/\n$/, "").split("\n");
    byId("source-name").textContent = source.name;
    byId("line-numbers").textContent = lines.map((_, index) => index + 1).join("\n");
  }

  light(citation) {
    if (!citation) return byId("source-text").replaceChildren(this.#shown?.text ?? "");
    this.#open(this.#sources[citation.source]);
    const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
    const text = (start, end) => decoder.decode(this.#bytes.subarray(start, end));
    const mark = textElement("mark", text(citation.start, citation.end));
    byId("source-text").replaceChildren(text(0, citation.start), mark, text(citation.end));
    this.#scrollTo(mark);
  }

  #scrollTo({ offsetTop, offsetHeight, offsetLeft }) {
    const pane = byId("source");
    const top = offsetTop - pane.scrollTop;
    if (top < 0 || top + offsetHeight > pane.clientHeight) {
      pane.scrollTop = offsetTop - Math.max((pane.clientHeight - offsetHeight) / 2, 0);
    }
    pane.scrollLeft = offsetLeft > pane.clientWidth * 0.75 ? offsetLeft - pane.clientWidth / 4 : 0;
  }
}
