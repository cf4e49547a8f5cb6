// The action and goto table, a page of states and a page of symbols at a time.

const LEGEND =
  "s4: shift to state 4. r2: reduce by rule 2. g3: go to state 3. Choose a cell to have it explained.";

function tableView(section) {
  const grid = html("div", { class: "scroller" });
  const caption = html("p", { id: "cell", "aria-live": "polite" });
  const draw = () => {
    fill(grid, gridTable(rows.page, columns.page, caption));
    fill(caption, aside(LEGEND));
  };
  const rows = new Pager("state", 60, draw);
  const columns = new Pager("symbol", 60, draw);
  // As in a textbook, the end of the input is the last of the terminals.
  const symbols = range(data.terminals.length + data.nonterminals.length).slice(1);
  symbols.splice(data.terminals.length - 1, 0, END);
  let words = [""];
  let used = null;
  const showSymbols = () => {
    const matches = (symbol) => words.some((word) => nameOf(symbol).toLowerCase().includes(word));
    columns.show(symbols.filter((symbol) => matches(symbol) && (!used || used.has(symbol))));
  };
  const findSymbols = (query) => {
    words = query.split(/\s+/);
    showSymbols();
  };
  const findStates = (query) => {
    const states = query ? statesNamed(query) : range(data.states.length);
    const areFew = query && states.length <= rows.size;
    used = areFew && new Set(states.flatMap((state) => [...actionsOf(state).keys()]));
    rows.show(states);
    showSymbols();
  };
  const tools = [
    html("span", {}, searchBox("Symbols", findSymbols), columns.controls),
    html("span", {}, searchBox("States: 3, 10-20", findStates), rows.controls),
  ];
  fill(
    section,
    html("div", { class: "card" }, html("div", { class: "tools" }, tools), grid, caption),
  );
  findStates("");
  return {};
}

/** The cell that has the focus is explained in `caption`. */
function gridTable(states, symbols, caption) {
  const firstGoto = symbols.find((symbol) => !isTerminal(symbol));
  const head = symbols.map((symbol) =>
    html("th", { scope: "col", class: symbol === firstGoto && "edge" }, symbolView(symbol)),
  );
  const body = states.map((state) => {
    const actions = actionsOf(state);
    const cells = symbols.map((symbol) => {
      const here = actions.get(symbol) ?? [];
      const focus = () => fill(caption, cellExplanation(state, symbol, here));
      const isOpen = here.length > 1 && isConflict(state, symbol);
      const codes = here.map((action, rank) => codeView(action, isOpen && rank > 0 && !data.glr));
      const cell = html("td", { tabindex: -1, focus }, spaced(codes));
      if (symbol === firstGoto) cell.classList.add("edge");
      if (here.length > 1) cell.classList.add("clash", isOpen ? CONFLICT_LOOK : "allowed");
      return cell;
    });
    return html("tr", {}, html("th", { scope: "row" }, stateLink(state, String(state))), cells);
  });
  const top = html("thead", {}, html("tr", {}, html("th", { scope: "col" }, "State"), head));
  const attributes = { class: "grid", role: "grid", "aria-label": "Action and goto table" };
  const grid = html("table", attributes, top, html("tbody", {}, body));
  return walkable(grid, () => caption.querySelector("a")?.click());
}

const codeView = (action, loses) => html(loses ? "s" : "span", {}, actionCode(action));

function cellExplanation(state, symbol, actions) {
  const where = aside(`In state ${state}`);
  if (actions.length > 1) return [where, ". ", contestView(state, symbol, actions)];
  const nothing = isTerminal(symbol) ? "a syntax error" : "this cannot happen";
  const what = actions.length ? actionView(actions[0]) : nothing;
  return [where, aside(isTerminal(symbol) ? " on " : " after "), nameOf(symbol), ": ", what];
}

/** Makes a table one stop for Tab. The arrows move between its cells, and Enter calls `enter`. */
function walkable(grid, enter) {
  for (const link of grid.querySelectorAll("a")) link.tabIndex = -1;
  let chosen = grid.querySelector("td");
  chosen?.setAttribute("tabindex", 0);
  grid.addEventListener("focusin", ({ target }) => {
    if (!target.matches("td")) return;
    chosen.tabIndex = -1;
    chosen = target;
    chosen.tabIndex = 0;
  });
  grid.addEventListener("keydown", (event) => {
    if (event.target !== chosen || event.altKey || event.metaKey) return;
    const { cellIndex, parentElement: row } = chosen;
    const ways = {
      ArrowLeft: row.cells[Math.max(1, cellIndex - 1)],
      ArrowRight: chosen.nextSibling,
      ArrowUp: row.previousSibling?.cells[cellIndex],
      ArrowDown: row.nextSibling?.cells[cellIndex],
      Home: row.cells[1],
      End: row.lastChild,
    };
    if (event.key === "Enter") enter();
    if (!Object.hasOwn(ways, event.key)) return;
    event.preventDefault();
    ways[event.key]?.focus({ preventScroll: true });
    chosen.scrollIntoView({ block: "nearest", inline: "nearest" });
  });
  return grid;
}
