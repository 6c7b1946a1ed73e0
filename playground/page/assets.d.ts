// What `tools/site.js` lets a module import besides code.

/** A style sheet joins that of the page which imports it. */
declare module "*.css";

/** A script or a style sheet, bundled on its own, as text. */
declare module "*?text" {
  const text: string;
  export default text;
}

/** The files of `programs/`, each with the first line of its opening comment. */
declare module "bundled:examples" {
  const examples: { name: string; summary: string; text: string }[];
  export default examples;
}
