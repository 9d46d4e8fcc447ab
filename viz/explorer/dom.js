/* exported find, fill, html, svg, button, shape, saveFile, download */

/**
 * The element that the page is known to have.
 * @param {string} selector
 * @param {ParentNode} within
 */
function find(selector, within = document) {
  return /** @type {HTMLElement} */ (within.querySelector(selector));
}

/**
 * Children that are strings become text, never markup.
 * @template {Element} E
 * @param {E} element
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  for (const child of children) element.append(child);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
function html(tag, attributes = {}, children = []) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} T
 * @param {T} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
function svg(tag, attributes = {}, children = []) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * @param {string} text
 * @param {() => void} action
 * @param {Record<string, string>} attributes
 */
function button(text, action, attributes = {}) {
  const element = html("button", attributes, [text]);
  element.onclick = action;
  return element;
}

/**
 * @param {Shape} shape
 * @param {string} classes
 */
function shape({ x, y, w, h, font, label }, classes) {
  const rx = classes === "leaf" ? 0 : Math.min(w, h) / 2;
  const lines = label === "" ? [] : label.split("\n");
  return svg("g", { class: classes }, [
    svg("rect", { x: x - w / 2, y: y - h / 2, width: w, height: h, rx }),
    ...lines.map((line, i) =>
      svg("text", { x, y: y + (i - (lines.length - 1) / 2) * font, "font-size": font }, [line])),
  ]);
}

/**
 * Saves a picture with its present look written out, for programs that know no CSS variables.
 * @param {SVGSVGElement} picture
 * @param {string} name
 */
function download(picture, name) {
  const properties = ["fill", "stroke", "stroke-width", "stroke-dasharray", "stroke-linecap",
    "font-family", "font-weight", "text-anchor", "dominant-baseline"];
  document.body.append(picture);
  const parts = [...picture.querySelectorAll("rect, path, text")];
  const looks = parts.map((part) => {
    const style = getComputedStyle(part);
    return Object.fromEntries(properties.map((key) => [key, style.getPropertyValue(key)]));
  });
  picture.remove();
  parts.forEach((part, i) => fill(part, looks[i], []));
  saveFile(new XMLSerializer().serializeToString(picture), name);
}

/**
 * @param {string} text
 * @param {string} name
 */
function saveFile(text, name) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  html("a", { href, download: name }).click();
  setTimeout(() => { URL.revokeObjectURL(href); }, 60000);
}
