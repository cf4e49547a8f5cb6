// The conflicts, grouped into problems: each with its examples, their trees and its fixes.

function conflictsView(section) {
  if (data.problems.length === 0) {
    const verdict = html("p", {}, `Under ${data.algorithm} the parser always knows what to do.`);
    fill(section, html("div", { class: "card" }, html("h2", {}, "No conflicts"), verdict));
    return {};
  }
  const all = range(data.problems.length);
  const list = html("div", {});
  const pager = new Pager("problem", 25, (page) => fill(list, page.map(problemCard)));
  fill(section, html("div", { class: "tools" }, pager.controls), list);
  pager.show(all);
  if (all.length === 1) list.firstChild.open = true;
  const open = (number) => {
    if (!data.problems[number]) return null;
    pager.show(all, number);
    const card = list.children[number % pager.size];
    card.open = true;
    return card.firstChild;
  };
  return { open };
}

/** The number of the problem that each conflict is part of, by `state,token`. */
const problemNumbers = new Map(
  data.problems.flatMap(({ members }, number) =>
    members.map((member) => [String(data.conflicts[member]), number]),
  ),
);

function conflictLink(state, token, label) {
  return html("a", { href: `#conflict-${problemNumbers.get(String([state, token]))}` }, label);
}

function problemCard(number) {
  const problem = data.problems[number];
  const summary = html(
    "summary",
    {},
    problem.title,
    " ",
    aside(count(problem.members.length, "conflict")),
  );
  const toggle = () => fill(body, card.open && problemView(problem));
  const body = html("div", {});
  const card = html("details", { class: "card problem", toggle }, summary, body);
  return card;
}

function problemView({ members, examples, fixes }) {
  const place = (member) => {
    const [state, token] = data.conflicts[member];
    return html("span", { class: "place" }, stateLink(state), " on ", symbolsView([token], 1));
  };
  return [
    html("div", { class: "examples" }, examples.map(exampleView)),
    fixes.length > 0 && [html("h3", {}, "Fixes that were tried and work"), fixes.map(fixView)],
    html("h3", {}, "Where"),
    some(members, 12, place),
  ];
}

function exampleView({ rule, sentence, position, nodes }) {
  const words = sentence.map(symbolView);
  words.splice(position, 0, html("b", { class: "dot" }, "•"));
  const choice = rule === null ? "Reading on" : ["Ending ", productionView(rule)];
  const caption = html(
    "figcaption",
    {},
    html("h3", {}, choice),
    html("p", { class: "symbols" }, spaced(words)),
  );
  return html("figure", {}, caption, scroller("Derivation tree", drawForest([linkNodes(nodes)])));
}

/** The root of a tree that is given as a list of `[symbol, children]`, root first. */
function linkNodes(list) {
  const nodes = list.map(([symbol]) => ({
    name: nameOf(symbol),
    isNonterminal: !isTerminal(symbol),
  }));
  list.forEach(
    ([, children], index) => (nodes[index].children = children?.map((child) => nodes[child])),
  );
  return nodes[0];
}

function fixView({ title, diff }) {
  const look = (line) =>
    ({ "+": "added", "~": "added", "-": "removed" })[line.match(/^ *\d+ (.)/)?.[1]] ?? false;
  const lines = diff.split("\n").map((line) => html("div", { class: look(line) }, line));
  return html("div", { class: "fix" }, html("p", {}, title), html("pre", {}, lines));
}
