// Building blocks of the views. Strings only ever become text nodes and attribute values.

/** An element. An attribute that is a function listens for an event; a false one is left out. */
function html(tag, attributes, ...children) {
  return furnish(document.createElement(tag), attributes, children);
}

function svg(tag, attributes, ...children) {
  return furnish(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

function furnish(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (value !== false) element.setAttribute(name, value);
  }
  return fill(element, children);
}

/** Replaces what is in an element. Arrays are flattened, and `false` and `null` left out. */
function fill(element, ...children) {
  element.replaceChildren();
  for (const child of children.flat(Infinity)) {
    if (child !== false && child != null) element.append(child);
  }
  return element;
}

const byId = (id) => document.getElementById(id);
const range = (length) => Array.from({ length }, (_, index) => index);
const spaced = (nodes) => nodes.map((node, index) => (index ? [" ", node] : node));
const aside = (...children) => html("span", { class: "aside" }, children);
const badge = (text, look) => html("span", { class: `badge ${look}` }, text);
const count = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;

/** A button that keeps the focus when it has nothing to do, as a `disabled` one would not. */
function button(label, click, attributes = {}) {
  return html("button", { type: "button", click, ...attributes }, label);
}

/** Shows a long list `size` items at a time, with `draw`, and keeps its own `controls`. */
class Pager {
  #items = [];
  #start = 0;
  #label = html("span", { class: "aside", "aria-live": "polite" });

  constructor(noun, size, draw) {
    Object.assign(this, { noun, size, draw });
    this.back = button("‹", () => this.#turn(-1), { "aria-label": `Earlier ${noun}s` });
    this.on = button("›", () => this.#turn(1), { "aria-label": `Later ${noun}s` });
    this.controls = html("span", { class: "pager" }, this.back, this.#label, this.on);
  }

  get page() {
    return this.#items.slice(this.#start, this.#start + this.size);
  }

  /** Takes a new list, and opens it at the page with this position. */
  show(items, position = 0) {
    this.#items = items;
    this.#start = position - (position % this.size);
    const [end, all] = [this.#start + this.page.length, count(items.length, this.noun)];
    const isWhole = items.length <= this.size;
    fill(this.#label, isWhole ? all : `${this.#start + 1}–${end} of ${all}`);
    this.back.hidden = this.on.hidden = isWhole;
    this.back.ariaDisabled = this.#start === 0;
    this.on.ariaDisabled = end === items.length;
    this.draw(this.page);
  }

  #turn(pages) {
    const start = this.#start + pages * this.size;
    if (start >= 0 && start < this.#items.length) this.show(this.#items, start);
  }
}

/** The first few of `items` as `draw` makes them, and a button that brings the rest. */
function some(items, most, draw) {
  const list = html("span", {}, spaced(items.slice(0, most).map(draw)));
  if (items.length > most) {
    const showAll = () => {
      fill(list, spaced(items.map(draw))).tabIndex = -1;
      list.focus();
    };
    list.append(" ", button(`${items.length - most} more`, showAll, { class: "more" }));
  }
  return list;
}

/** Each cell knows its heading, for windows too narrow for columns. */
function table(headings, rows) {
  const head = html(
    "tr",
    {},
    headings.map((heading) => html("th", { scope: "col" }, heading)),
  );
  const body = rows.map((cells) =>
    html(
      "tr",
      {},
      cells.map((cell, column) => html("td", { "data-heading": headings[column] }, cell)),
    ),
  );
  return html("table", {}, html("thead", {}, head), html("tbody", {}, body));
}

/** A box that scrolls sideways, by keyboard too. */
function scroller(label, ...children) {
  return html(
    "div",
    { class: "scroller", tabindex: 0, role: "group", "aria-label": label },
    children,
  );
}
