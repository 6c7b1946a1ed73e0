// The icons, as strokes on a square of 16 units.

const PATHS = {
  run: "M4.5 2.8v10.4L13 8z",
  stop: "M4 4h8v8H4z",
  again: "M13 8a5 5 0 1 1-1.7-3.8L13 5.8M13 2.5v3.3H9.7",
  tree: "M6.3 1.8h3.4v3.4H6.3zM1.8 10.8h3.4v3.4H1.8zM10.8 10.8h3.4v3.4h-3.4zM7 5.2 3.5 10.8M9 5.2l3.5 5.6",
  sliders: "M2.5 5h11M2.5 11h11M6 3v4M10 9v4",
  plus: "M8 3v10M3 8h10",
  close: "m4 4 8 8M12 4l-8 8",
  tick: "m3 8.5 3.3 3.3L13 4.7",
  flask: "M5.8 1.8h4.4M6.6 1.8v4.4l-3.8 6.6a.9.9 0 0 0 .8 1.4h8.8a.9.9 0 0 0 .8-1.4L9.4 6.2V1.8M4.5 10.2h7",
  dash: "M4 8h8",
  file: "M3.5 1.8H9l3.5 3.5v8.9h-9zM9 1.8v3.5h3.5",
  book: "M8 4C6.5 2.8 4 2.6 1.8 3v9.5c2.2-.4 4.7-.2 6.2 1 1.5-1.2 4-1.4 6.2-1V3C12 2.6 9.5 2.8 8 4v9.5",
  share: "M8 10V2M5 4.8 8 2l3 2.8M3 8.5v5h10v-5",
  download: "M8 2v8M5 7.2 8 10l3-2.8M3 13.5h10",
  outside: "M9.5 2.5h4v4M13.5 2.5 7.5 8.5M6.5 3.5h-4v10h10v-4",
  enlarge: "M9.5 2.5h4v4M13.5 2.5 9.3 6.7M6.5 13.5h-4v-4M2.5 13.5l4.2-4.2",
  theme: "M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2v12M10 2.6v10.8M12 3.8v8.4M11 3v10M9 2.3v11.4M13 5v6",
  help: "M8 1.7a6.3 6.3 0 1 0 0 12.6A6.3 6.3 0 0 0 8 1.7M6.2 6.4C6.3 4.2 9.8 4.2 9.8 6.4 9.8 7.7 8 7.7 8 9M8 11.2v.1",
  clear: "M2.5 4.5h11M6 4.5v-2h4v2M4 4.5l.6 9h6.8l.6-9",
};

export type IconName = keyof typeof PATHS;

/** It is hidden from screen readers, so the control that holds it needs a name of its own. */
export function icon(name: IconName): SVGElement {
  const namespace = "http://www.w3.org/2000/svg";
  const [picture, path] = [
    document.createElementNS(namespace, "svg"),
    document.createElementNS(namespace, "path"),
  ];
  path.setAttribute("d", PATHS[name]);
  picture.setAttribute("viewBox", "0 0 16 16");
  picture.setAttribute("class", `icon icon-${name}`);
  picture.setAttribute("aria-hidden", "true");
  picture.append(path);
  return picture;
}
