// What `tools/site.js` lets a module import besides code.

/** A style sheet joins that of the page which imports it. */
declare module "*.css";
