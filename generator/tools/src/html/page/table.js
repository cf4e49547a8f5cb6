// The action and goto table, a page of states and a page of symbols at a time.

function tableView(section) {
  const grid = scroller("Action and goto table");
  const draw = () => fill(grid, gridTable(rows.page, columns.page));
  const rows = new Pager("state", 60, draw);
  const columns = new Pager("symbol", 60, draw);
  // As in a textbook, the end of the input is the last of the terminals.
  const symbols = range(data.terminals.length + data.nonterminals.length).slice(1);
  symbols.splice(data.terminals.length - 1, 0, END);
  let words = [""];
  let chosenStates = [];
  const showSymbols = () => {
    const actions = chosenStates.map((number) => actionsBySymbol(number, new Set(symbols)));
    const isUsed = (symbol) => !actions.length || actions.some((each) => each.has(symbol));
    const matches = (symbol) => words.some((word) => nameOf(symbol).toLowerCase().includes(word));
    columns.show(symbols.filter(matches).filter(isUsed));
  };
  const findSymbols = (query) => {
    words = query.split(/\s+/);
    showSymbols();
  };
  const findStates = (query) => {
    chosenStates = (query.match(/\d+/g) ?? []).map(Number).filter((number) => data.states[number]);
    rows.show(query ? chosenStates : range(data.states.length));
    showSymbols();
  };
  const tools = [
    searchBox("Only these symbols", findSymbols),
    columns.controls,
    searchBox("Only these states", findStates),
    rows.controls,
  ];
  const legend =
    "s4: shift to state 4. r2: reduce by rule 2. g3: go to state 3. A red cell is a conflict.";
  fill(
    section,
    html(
      "div",
      { class: "card" },
      html("div", { class: "tools" }, tools),
      html("p", {}, aside(legend)),
      grid,
    ),
  );
  findStates("");
  return {};
}

function gridTable(states, symbols) {
  const firstGoto = symbols.find((symbol) => !isTerminal(symbol));
  const edge = (symbol) => (symbol === firstGoto ? "edge" : "");
  const head = symbols.map((symbol) =>
    html("th", { scope: "col", class: edge(symbol) }, symbolView(symbol)),
  );
  const body = states.map((number) => {
    const actions = actionsBySymbol(number, new Set(symbols));
    const cells = symbols.map((symbol) => {
      const here = actions.get(symbol) ?? [];
      if (here.length < 2) return html("td", { class: edge(symbol) }, here);
      return html(
        "td",
        { class: "clash" },
        spaced(here),
        " ",
        conflictLink(number, symbol, "why?"),
      );
    });
    return html("tr", {}, html("th", { scope: "row" }, stateLink(number, String(number))), cells);
  });
  const top = html("thead", {}, html("tr", {}, html("th", { scope: "col" }, "State"), head));
  return html("table", { class: "grid" }, top, html("tbody", {}, body));
}

function actionsBySymbol(number, shown) {
  const state = data.states[number];
  const actions = new Map();
  const add = (symbol, view) => {
    if (shown.has(symbol)) actions.set(symbol, [...(actions.get(symbol) ?? []), view()]);
  };
  if (state.accepts) add(END, () => html("b", {}, "accept"));
  for (const target of successors(state)) {
    const { symbol } = data.states[target];
    add(symbol, () => stateLink(target, `${isTerminal(symbol) ? "s" : "g"}${target}`));
  }
  for (const [rule, set] of state.reductions) {
    const view = () => html("abbr", { title: productionText(rule) }, `r${rule + 1}`);
    for (const token of members(set)) add(token, view);
  }
  for (const token of state.errors) actions.set(token, [aside("error")]);
  return actions;
}
