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
  list.firstChild.open = true;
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
    prose(problem.title),
    " ",
    aside(count(problem.members.length, "conflict")),
  );
  const toggle = () => fill(body, card.open && problemView(problem));
  const body = html("div", {});
  const card = html("details", { class: "card problem", toggle }, summary, body);
  return card;
}

function problemView({ members, source, examples, notes, fixes }) {
  const place = (member) => {
    const [state, token] = data.conflicts[member];
    return html("span", { class: "place" }, stateLink(state), " on ", symbolsView([token], 1));
  };
  return [
    html("div", { class: "examples" }, examples.map(exampleView)),
    notes.map((note) => html("p", {}, prose(note))),
    html("pre", {}, source),
    fixes.length > 0 && [html("h3", {}, "Fixes that were tried and work"), fixes.map(fixView)],
    html("h3", {}, "Where"),
    some(members, 12, place),
  ];
}

function exampleView({ choice, words, position, reading, nodes }) {
  const sentence = spaced(words.toSpliced(position, 0, html("b", { class: "dot" }, "•")));
  const caption = [
    html("h3", {}, prose(`if the parser chooses to ${choice} at the •`)),
    html("p", { class: "symbols" }, sentence),
    reading && html("p", {}, aside("read as "), html("code", {}, reading)),
  ];
  const tree = scroller("Derivation tree", drawForest([linkNodes(nodes)]));
  return html("figure", {}, html("figcaption", {}, caption), tree);
}

/** The root of a tree that is given as a list, in which each node names its parent. */
function linkNodes(list) {
  const nodes = list.map(({ name, isTerminal, text }) => {
    return { name, isTerminal, text, children: isTerminal || text !== null ? null : [] };
  });
  list.forEach(({ parent }, index) => nodes[parent]?.children.push(nodes[index]));
  return nodes[0];
}

/** A phrase of the command line's as a sentence, with its backquotes turned into code. */
function prose(phrase) {
  const parts = (phrase[0].toUpperCase() + phrase.slice(1)).split(/`([^`]+)`/);
  return parts.map((part, index) => (index % 2 ? html("code", {}, part) : part));
}

function fixView({ title, diff }) {
  const look = (line) =>
    ({ "+": "added", "~": "added", "-": "removed" })[line.match(/^ *\d+ (.)/)?.[1]] ?? false;
  const lines = diff.split("\n").map((line) => html("div", { class: look(line) }, line));
  return html("div", { class: "fix" }, html("p", {}, prose(title)), html("pre", {}, lines));
}
