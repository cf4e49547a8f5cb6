// Reads the data that automaton.rs writes, and spells symbols, rules and items.
//
// A symbol is a number, terminals first. A transition is only its target, whose `symbol` it is on.

const data = JSON.parse(byId("data").textContent);
const END = 0;

const isTerminal = (symbol) => symbol < data.terminals.length;
const nonterminal = (symbol) => data.nonterminals[symbol - data.terminals.length];
const nameOf = (symbol) => (isTerminal(symbol) ? data.terminals[symbol] : nonterminal(symbol).name);
const leftName = (production) => production.addedName ?? nameOf(production.left);
const successors = (state) => [...data.lists[state.shifts], ...data.lists[state.gotos]];

/** A state's shifts if `symbol` is a terminal, else its gotos. */
const targetsLike = (state, symbol) => data.lists[isTerminal(symbol) ? state.shifts : state.gotos];

function successor(state, symbol) {
  return targetsLike(state, symbol).find((target) => data.states[target].symbol === symbol);
}

const decodedSets = [];

/** The terminals of a set, which is stored as a hexadecimal number with a bit for each. */
function members(set) {
  const digits = data.sets[set];
  const has = (terminal) => (parseInt(digits.at(-1 - (terminal >> 2)), 16) >> (terminal & 3)) & 1;
  return (decodedSets[set] ??= range(data.terminals.length).filter(has));
}

/** The items that the closure adds to a state, each as `[production, dot, lookahead]`. */
function addedItems(state) {
  const pairs = data.lists[state.added];
  return range(pairs.length / 2).flatMap((pair) =>
    nonterminal(pairs[2 * pair]).usefulRules.map((rule) => [rule, 0, pairs[2 * pair + 1]]),
  );
}

/** A production as text, with a dot if one is given. */
function productionText(number, dot) {
  const production = data.productions[number];
  const names = production.right.map(nameOf);
  if (dot !== undefined) names.splice(dot, 0, "•");
  return `${leftName(production)} → ${names.join(" ") || "ε"}`;
}

/** The same, with links. */
function productionView(number, dot) {
  const production = data.productions[number];
  const right = production.right.map(symbolView);
  if (dot !== undefined) right.splice(dot, 0, html("b", { class: "dot" }, "•"));
  const left = production.addedName ?? symbolView(production.left);
  return html("span", { class: "symbols" }, left, " → ", right.length ? spaced(right) : "ε");
}

function symbolView(symbol) {
  if (isTerminal(symbol)) return html("span", { class: "terminal" }, nameOf(symbol));
  const href = `#rule-${symbol - data.terminals.length}`;
  return html("a", { class: "nonterminal", href }, nameOf(symbol));
}

function symbolsView(symbols, most) {
  return html("span", { class: "symbols" }, some(symbols, most, symbolView));
}

function stateLink(state, label = `state ${state}`) {
  return html("a", { href: `#state-${state}` }, label);
}
