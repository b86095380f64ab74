// Building blocks of the page. Strings only ever become text nodes, so nothing typed is read as HTML.

const HALF_SPACE = "\u200c";

export function el(name, attributes, ...children) {
  const element = document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  for (const child of children.flat(Infinity)) if (child) element.append(child);
  return element;
}

/** The text for the interface's language. */
export const say = (english, persian) => (document.documentElement.lang === "fa" ? persian : english);

export const joined = (items, separator) => items.map((item, place) => [place > 0 && separator, item]);

/** Text whose half-spaces the style sheet can show. */
export const spaced = (text) =>
  text.split(HALF_SPACE).map((part, place) => [place > 0 && el("span", { class: "half-space" }, HALF_SPACE), part]);

/** Isolated, so that it does not reorder the text around it. */
export const persian = (text) => el("bdi", { lang: "fa" }, spaced(text));

export const code = (text) => el("code", { dir: "ltr" }, text);

export const quiet = (...children) => el("p", { class: "quiet" }, children);

export function table(headings, rows) {
  const head = el("tr", {}, headings.map((heading) => el("th", { scope: "col" }, heading)));
  const body = rows.map((cells) => el("tr", {}, cells.map((cell) => el("td", {}, cell))));
  return el("table", {}, el("thead", {}, head), el("tbody", {}, body));
}
