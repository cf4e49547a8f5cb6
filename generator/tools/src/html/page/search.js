// @ts-check
// Search boxes, and the numbers that can be typed into them.

/**
 * Calls `search` with the query at each change.
 * @param {string} label
 * @param {(query: string) => void} search
 */
function searchBox(label, search) {
  /** @type {HTMLInputElement} */
  const box = html("input", { type: "search", placeholder: label, "aria-label": label });
  box.addEventListener("input", () => search(box.value.trim().toLowerCase()));
  return box;
}

/**
 * A search box above its results. Enter follows the first of them.
 * @param {string} label
 * @param {(query: string) => void} search
 * @param {HTMLElement} controls
 * @param {HTMLElement} list
 */
function finder(label, search, controls, list) {
  const box = searchBox(label, search);
  box.addEventListener("keydown", ({ key }) => key === "Enter" && list.querySelector("a")?.click());
  // A narrow window shows the results only while the focus is here, so a press must not take it.
  const mousedown = (/** @type {Event} */ event) => event.preventDefault();
  return [box, html("div", { class: "results", mousedown }, controls, list)];
}

/**
 * The states that a query such as `state 3, 10-20` names. None if it has anything else in it.
 * @param {string} query
 * @returns {number[]}
 */
function statesNamed(query) {
  const spans = /(\d+)(?:\s*(?:-|–|\.\.)\s*(\d*))?/g;
  if (!/^(?:states?|[\s,-])*$/.test(query.replace(spans, ""))) return [];
  const last = data.states.length - 1;
  const numbers = [...query.matchAll(spans)].flatMap(([, from, to = from]) => {
    const [low, high] = [Number(from), to ? Number(to) : Infinity].sort((a, b) => a - b);
    return range(Math.max(0, Math.min(high, last) - low + 1)).map((offset) => low + offset);
  });
  return [...new Set(numbers)];
}
