// @ts-check
// What the parser does in a state on a symbol, as the table, the states and the stepper tell it.

/**
 * @typedef {object} Action
 * @property {"accept" | "shift" | "goto" | "reduce" | "error"} kind
 * @property {number} [to] The state of a shift or a goto.
 * @property {number} [rule]
 */

/**
 * The actions of a state by symbol. Of several, a deterministic parser takes the first.
 * @param {number} number
 */
function actionsOf(number) {
  const state = data.states[number];
  /** @type {Map<number, Action[]>} */
  const actions = new Map();
  /** @type {(symbol: number, action: Action) => unknown} */
  const add = (symbol, action) => actions.set(symbol, [...(actions.get(symbol) ?? []), action]);
  if (state.accepts) add(END, { kind: "accept" });
  for (const to of successors(state)) {
    const { symbol } = data.states[to];
    add(symbol, { kind: isTerminal(symbol) ? "shift" : "goto", to });
  }
  for (const [rule, set] of state.reductions) {
    for (const token of members(set)) add(token, { kind: "reduce", rule });
  }
  for (const token of state.errors) actions.set(token, [{ kind: "error" }]);
  return actions;
}

/**
 * As in a textbook's table.
 * @param {Action} action
 */
function actionCode({ kind, to, rule }) {
  if (rule !== undefined) return `r${rule + 1}`;
  return to === undefined ? kind : `${kind[0]}${to}`;
}

/** @param {Action} action */
function actionView({ kind, to, rule }) {
  if (rule !== undefined) return [`reduce by (${rule + 1}) `, productionView(rule)];
  if (to !== undefined) return [kind === "shift" ? "shift to " : "go to ", stateLink(to)];
  return kind === "error" ? "error: not associative" : "accept";
}

/**
 * Says what becomes of a conflict, with a link to its explanation.
 * @param {number} state
 * @param {number} token
 * @param {Action[]} actions
 */
function contestView(state, token, actions) {
  const [first, ...others] = actions.map(actionView);
  const rivals = others.map((other, index) => [index > 0 && " and ", other]);
  const where = [" on ", symbolsView([token], 1), ": "];
  if (!isConflict(state, token)) {
    return ["A choice", where, "the tokens after it decide between ", first, " and ", rivals];
  }
  return [
    conflictLink(state, token, data.allowsConflicts ? "Allowed conflict" : "Conflict"),
    where,
    data.glr ? ["GLR tries ", first, " and ", rivals] : [first, " wins over ", rivals],
  ];
}

/**
 * Several actions are no conflict if `#[lookahead]` decides between them.
 * @param {number} state
 * @param {number} token
 */
const isConflict = (state, token) => problemNumbers.has(String([state, token]));

/** The class that colours a conflict. */
const CONFLICT_LOOK = data.allowsConflicts ? "allowed" : "unresolved";
