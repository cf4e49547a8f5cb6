// Starts the page: its header, its theme and its keys.

function pressKey(event) {
  const { key, target } = event;
  if (event.ctrlKey || event.metaKey || event.altKey || scrollsWith(target, key)) return;
  const tabs = [...document.querySelectorAll("nav a")];
  const keys = target.matches("input[type=search]")
    ? { Escape: () => reader.section.focus({ preventScroll: true }) }
    : {
        ...Object.fromEntries(tabs.map((tab, index) => [index + 1, () => tab.click()])),
        "/": startSearch,
        ...reader.view.keys,
      };
  if (!keys[key]) return;
  event.preventDefault();
  keys[key]();
}

/** Whether the key is for scrolling the element, which is wider than its box. */
function scrollsWith(element, key) {
  const isWide = element.matches(".scroller, pre") && element.scrollWidth > element.clientWidth;
  return isWide && key.startsWith("Arrow");
}

/** What is typed next replaces the last query. A view with no search box borrows that of the rules. */
function startSearch() {
  const box = () => reader.section.querySelector("input[type=search]");
  if (!box()) document.querySelector("nav a").click();
  box().focus();
  box().select();
}

const theme = memory("localStorage", "theme");
const rootStyle = document.documentElement.style;

/** Coming back to the system's theme means following the system again. */
function switchTheme() {
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const next = (rootStyle.colorScheme || system) === "dark" ? "light" : "dark";
  rootStyle.colorScheme = next === system ? "" : next;
  theme.set(rootStyle.colorScheme);
}

rootStyle.colorScheme = theme.get() ?? "";
const figures = [data.algorithm, count(data.ruleCount, "rule"), count(data.states.length, "state")];
const conflictCount = html(
  "span",
  { class: data.conflicts.length > 0 && CONFLICT_LOOK },
  count(data.conflicts.length, data.allowsConflicts ? "allowed conflict" : "conflict"),
);
fill(byId("figures"), figures.join(" · "), " · ", conflictCount);
byId("theme").addEventListener("click", switchTheme);
addEventListener("keydown", pressKey);
const reader = new Navigation({
  rules: rulesView,
  conflicts: conflictsView,
  states: statesView,
  table: tableView,
  sets: setsView,
  parse: parseView,
});
