// The state explorer: a searchable list beside one state in full.

function statesView(section) {
  const all = range(data.states.length);
  const list = html("ul", { class: "index" });
  const detail = html("article", { class: "card", id: "state", tabindex: -1 });
  const pager = new Pager("state", 100, (page) => fill(list, page.map(stateEntry)));
  let found = all;
  let kernels;
  // A state that the reader comes back to is as it was left.
  const drawn = [];
  const search = (query) => {
    kernels ??= data.states.map((state) => kernelTexts(state).join("\n").toLowerCase());
    const wanted = query.replaceAll("->", "→").replace(/(?<=^| )\.(?= |$)/g, "•");
    const matching = all.filter((state) => kernels[state].includes(wanted));
    found = [...new Set([...statesNamed(query), ...matching])];
    pager.show(found);
  };
  const index = finder("Find 3, 10-20, a symbol or item", search, pager.controls, list);
  fill(section, html("aside", {}, index), detail);
  const open = (asked) => {
    const number = data.states[asked] ? asked : 0;
    pager.show(found, Math.max(0, found.indexOf(number)));
    const entry = list.querySelector(`[href="#state-${number}"]`);
    entry?.setAttribute("aria-current", "true");
    entry?.scrollIntoView({ block: "nearest" });
    return fill(detail, (drawn[number] ??= html("div", {}, stateDetail(number))));
  };
  return { open };
}

const kernelTexts = (state) =>
  state.kernel.map(([production, dot]) => productionText(production, dot));

/** The items that have come furthest go first: they tell a state from its many near twins. */
const byProgress = (kernel) => kernel.toSorted((a, b) => b[1] - a[1]);

/** The one item by which a state is best known. Of equals, one that is not left-recursive. */
function leadingText(number) {
  const items = byProgress(data.states[number].kernel);
  const isTelling = ([production, dot]) => {
    const { left, right } = data.productions[production];
    return dot === items[0][1] && left !== right[0];
  };
  const [production, dot] = items.find(isTelling) ?? items[0];
  return productionText(production, dot);
}

const conflictedStates = new Set(data.conflicts.map(([state]) => state));

function stateEntry(state) {
  const number = html("b", { class: conflictedStates.has(state) && CONFLICT_LOOK }, String(state));
  const text = leadingText(state);
  return html("li", { title: text }, stateLink(state, [number, " ", text]));
}

function stateDetail(number) {
  const state = data.states[number];
  const sources = range(data.states.length).filter((from) => leadsTo(from, number));
  const path = pathTo(number);
  const fact = (name, content) => html("p", {}, aside(name), " ", content);
  return [
    html("h2", {}, `State ${number}`),
    path && fact("Reached by", path.length ? symbolsView(path, 40) : "the start of the input"),
    sources.length > 0 &&
      fact(
        "From",
        some(sources, 20, (from) => stateLink(from, String(from))),
      ),
    conflictsOf(number),
    html("h3", {}, "Items"),
    itemsTable(byProgress(state.kernel)),
    closureOf(state),
    html("h3", {}, "Actions"),
    actionsTable(state),
    settlementsOf(number),
  ];
}

function leadsTo(from, to) {
  const { symbol } = data.states[to];
  return symbol !== null && targetsLike(data.states[from], symbol).includes(to);
}

let parents;

/** The fewest symbols that lead from a start to this state, if any do. */
function pathTo(number) {
  if (!parents) {
    parents = new Map(data.starts.map((start) => [start, null]));
    for (const from of parents.keys()) {
      for (const to of successors(data.states[from])) if (!parents.has(to)) parents.set(to, from);
    }
  }
  if (!parents.has(number)) return null;
  const path = [];
  for (let at = number; parents.get(at) !== null; at = parents.get(at))
    path.push(data.states[at].symbol);
  return path.reverse();
}

function conflictsOf(number) {
  const tokens = data.conflicts.filter(([state]) => state === number).map(([, token]) => token);
  const actions = actionsOf(number);
  const line = (token) => html("div", {}, contestView(number, token, actions.get(token)));
  return (
    tokens.length > 0 && html("div", { class: `notice ${CONFLICT_LOOK}` }, some(tokens, 6, line))
  );
}

function itemsTable(items) {
  const row = ([production, dot, set], index, page) => {
    const repeats = set === page[index - 1]?.[2] && members(set).length > 8;
    return [
      productionView(production, dot),
      repeats ? aside("the same") : symbolsView(members(set), 8),
    ];
  };
  return pagedTable("item", ["Item", "Lookahead"], items, row);
}

function closureOf(state) {
  const items = addedItems(state);
  const summary = html("summary", {}, `${count(items.length, "more item")} by closure`);
  return (
    items.length > 0 && html("details", { open: items.length <= 20 }, summary, itemsTable(items))
  );
}

function actionsTable(state) {
  const move = (kind) => (to) => [[data.states[to].symbol], { kind, to }];
  const actions = [
    [state.accepts ? [END] : [], { kind: "accept" }],
    ...state.reductions.map(([rule, set]) => [members(set), { kind: "reduce", rule }]),
    [state.errors, { kind: "error" }],
    ...data.lists[state.shifts].map(move("shift")),
    ...data.lists[state.gotos].map(move("goto")),
  ];
  const hint = ({ to }) => to !== undefined && html("code", { class: "aside" }, leadingText(to));
  const row = ([symbols, action]) => [
    symbolsView(symbols, 8),
    [actionView(action), " ", hint(action)],
  ];
  return pagedTable(
    "action",
    ["On", "Action"],
    actions.filter(([symbols]) => symbols.length),
    row,
  );
}

function settlementsOf(number) {
  const settled = data.settlements.filter(([state]) => state === number);
  const row = ([, token, rule, outcome]) => [
    symbolsView([token], 1),
    productionView(rule),
    outcome,
  ];
  const summary = html("summary", {}, `${count(settled.length, "choice")} settled by precedence`);
  const rows = pagedTable("choice", ["Token", "Against the rule", "Outcome"], settled, row);
  return settled.length > 0 && html("details", {}, summary, rows);
}

function pagedTable(noun, headings, items, row) {
  const holder = html("div", { class: "scroller" });
  const pager = new Pager(noun, 30, (page) => fill(holder, table(headings, page.map(row))));
  pager.show(items);
  return [items.length > pager.size && pager.controls, holder];
}
