// @ts-check
// Moves between the views. The address says what is shown: `#states` is a view, and `#state-7` is
// something in it. Each entry of the history also has the place at which the reader left it.
//
// The browser cannot keep those places itself: it scrolls before the view has been switched.

/**
 * @typedef {object} View
 * @property {(number: number | undefined, noun: string) => HTMLElement | null} [open] Draws what
 *   an address names, and gives the element to go to.
 * @property {Record<string, () => void>} [keys]
 *
 * @typedef {object} Place
 * @property {string} address
 * @property {number} card The first in sight. Those above it may change their height.
 * @property {number} top Of that card, in the window.
 * @property {Element | null} [focus]
 * @property {[Element, number, number][]} [scrolled] Boxes, with their offsets.
 */

/** The view that has the things of each kind. */
const HOMES = new Map([
  ["rule", "rules"],
  ["template", "rules"],
  ["token", "rules"],
  ["conflict", "conflicts"],
  ["state", "states"],
]);

class Navigation {
  name = "rules";
  /** @type {Record<string, View>} */
  #views = {};
  /** @type {Map<string, Place>} By entry of the history, and by view. */
  #places = new Map();
  #entry = "";
  #address = "";
  #makers;

  /** @param {Record<string, (section: HTMLElement) => View>} makers Each is called once at most. */
  constructor(makers) {
    this.#makers = makers;
    history.scrollRestoration = "manual";
    /** @type {ReturnType<typeof memory<[string, Place]>>} */
    const last = memory("sessionStorage", "place");
    const beforeReload = last.get();
    if (beforeReload) this.#places.set(...beforeReload);
    addEventListener("pagehide", () => last.set([this.#entry, this.#position()]));
    addEventListener("click", (event) => this.#follow(event));
    addEventListener("popstate", () => {
      this.#leave();
      this.#arrive(this.#places.get(history.state));
    });
    this.#arrive(this.#places.get(history.state));
  }

  get section() {
    return /** @type {HTMLElement} */ (byId(`${this.name}-view`));
  }

  get view() {
    return (this.#views[this.name] ??= this.#makers[this.name](this.section));
  }

  /** @param {MouseEvent} event */
  #follow(event) {
    const link = event.target instanceof Element && event.target.closest("a");
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    const href = link.getAttribute("href") ?? link.getAttribute("xlink:href") ?? "";
    // The tab of another view leads to where the reader left that view.
    const place = href === `#${this.name}` ? undefined : this.#places.get(href.slice(1));
    const address = place?.address ?? href;
    this.#leave();
    if (address !== location.hash) history.pushState(null, "", address || `#${href.slice(1)}`);
    this.#arrive(place);
  }

  #leave() {
    const boxes = [...this.section.querySelectorAll(".scroller")];
    /** @type {Place} */
    const place = {
      ...this.#position(),
      focus: this.section.querySelector(".card :focus"),
      scrolled: boxes.map((box) => [box, box.scrollLeft, box.scrollTop]),
    };
    this.#places.set(this.#entry, place).set(this.name, place);
  }

  /** @param {Place | undefined} place */
  #arrive(place) {
    if (history.state === null) history.replaceState(`entry ${Math.random()}`, "");
    [this.#entry, this.#address] = [history.state, location.hash];
    const [, noun = "", digits] = location.hash.match(/^#([a-z]+)(?:-(\d+))?$/) ?? [];
    this.name = HOMES.get(noun) ?? (Object.hasOwn(this.#makers, noun) ? noun : "rules");
    for (const name of Object.keys(this.#makers)) {
      byId(`${name}-view`)?.toggleAttribute("hidden", name !== this.name);
    }
    for (const tab of document.querySelectorAll("nav a")) {
      tab.ariaCurrent = tab.getAttribute("href") === `#${this.name}` ? "page" : null;
    }
    const target = this.view.open?.(digits === undefined ? undefined : Number(digits), noun);
    document.querySelector(".target")?.classList.remove("target");
    target?.closest(".card")?.classList.add("target");
    (target ?? this.section).focus({ preventScroll: true });
    if (place) this.#restore(place);
    else if (target) target.closest(".card")?.scrollIntoView();
    else scrollTo(0, 0);
  }

  /** @returns {Place} */
  #position() {
    const boxes = this.#cards().map((card) => card.getBoundingClientRect());
    const card = boxes.findIndex((box) => box.bottom > 0);
    return { address: this.#address, card, top: boxes[card]?.top ?? 0 };
  }

  /** @param {Place} place */
  #restore({ card, top, focus, scrolled = [] }) {
    if (focus instanceof HTMLElement || focus instanceof SVGElement) {
      focus.focus({ preventScroll: true });
    }
    for (const [box, left, down] of scrolled) box.scrollTo(left, down);
    scrollBy(0, (this.#cards()[card]?.getBoundingClientRect().top ?? top) - top);
  }

  #cards() {
    return [...this.section.querySelectorAll(".card")];
  }
}
