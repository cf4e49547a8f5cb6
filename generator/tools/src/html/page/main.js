// Routes between the views. The address says what is shown, so links and the back button work:
// `#states` is a view, and `#state-7` is something in it.
//
// A view is made at its first visit. It may offer `open(number)`, which gives the element to go
// to, and `keys`.

const makers = {
  rules: rulesView,
  conflicts: conflictsView,
  states: statesView,
  table: tableView,
  sets: setsView,
  parse: parseView,
};
const tabs = [...document.querySelectorAll("nav a")];
const views = {};
let current;

function route() {
  const [, noun, number] = location.hash.match(/^#([a-z]+)(?:-(\d+))?$/) ?? [];
  const name = number === undefined ? noun : `${noun}s`;
  current = Object.hasOwn(makers, name) ? name : "rules";
  for (const each of Object.keys(makers)) byId(`${each}-view`).hidden = each !== current;
  for (const tab of tabs) tab.ariaCurrent = tab.hash === `#${current}` ? "page" : null;
  const section = byId(`${current}-view`);
  views[current] ??= makers[current](section);
  const target = (number !== undefined && views[current].open?.(Number(number))) || section;
  target.focus({ preventScroll: true });
  target.scrollIntoView();
}

function pressKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const section = byId(`${current}-view`);
  const keys = event.target.matches("input[type=search]")
    ? { Escape: () => section.focus({ preventScroll: true }) }
    : {
        ...Object.fromEntries(tabs.map((tab, index) => [index + 1, () => tab.click()])),
        "/": () => section.querySelector("input[type=search]")?.focus(),
        ...views[current].keys,
      };
  if (!keys[event.key]) return;
  event.preventDefault();
  keys[event.key]();
}

function switchTheme() {
  const { style } = document.documentElement;
  const isDark = style.colorScheme
    ? style.colorScheme === "dark"
    : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = isDark ? "light" : "dark";
}

const figures = [data.algorithm, count(data.ruleCount, "rule"), count(data.states.length, "state")];
const conflictCount = html(
  "span",
  { class: data.conflicts.length > 0 && "fault" },
  count(data.conflicts.length, "conflict"),
);
fill(byId("figures"), figures.join(" · "), " · ", conflictCount);
byId("theme").addEventListener("click", switchTheme);
addEventListener("keydown", pressKey);
addEventListener("hashchange", route);
route();
