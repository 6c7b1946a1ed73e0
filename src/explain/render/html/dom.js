// Finding and making elements. The user's text enters the page only as text nodes.

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @param {ParentNode} [within]
 * @returns {T}
 */
export function find(selector, type, within = document) {
  const element = within.querySelector(selector);
  if (!(element instanceof type)) throw new Error(`the page has no ${selector}`);
  return element;
}

/** @param {string} id */
export const byId = (id) => find(`#${id}`, HTMLElement);

/**
 * @param {string} name
 * @param {string} text
 */
export function textElement(name, text, className = "") {
  return Object.assign(document.createElement(name), { textContent: text, className });
}

/** @typedef {Record<string, string | number>} Attributes */

/**
 * @param {Element} element
 * @param {Attributes} attributes
 */
export function setAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
}

/**
 * @param {Element} parent An element of SVG.
 * @param {string} name
 * @param {Attributes} attributes
 */
export function addShape(parent, name, attributes) {
  const shape = document.createElementNS(parent.namespaceURI, name);
  setAttributes(shape, attributes);
  return parent.appendChild(shape);
}

/**
 * A button that is switched off would swallow the keys, so it hands the focus to the tree.
 * @param {string} id
 * @param {boolean} isOn
 */
export function enableButton(id, isOn) {
  const button = find(`#${id}`, HTMLButtonElement);
  if (!isOn && document.activeElement === button) find("#canvas", SVGElement).focus();
  button.disabled = !isOn;
}
