// The conflicts, grouped into problems: each with its examples, their trees and its fixes.

function conflictsView(section) {
  if (data.problems.length === 0) {
    const verdict = html("p", {}, `Under ${data.algorithm} the parser always knows what to do.`);
    fill(section, html("div", { class: "card" }, html("h2", {}, "No conflicts"), verdict));
    return {};
  }
  const cards = data.problems.map(problemCard);
  fill(section, cards);
  const open = (number) => {
    if (!cards[number]) return null;
    unfold(cards[number], data.problems[number]);
    return cards[number].firstChild;
  };
  open(0);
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

function problemCard(problem) {
  const summary = html(
    "summary",
    {},
    prose(problem.title),
    " ",
    aside(count(problem.members.length, "conflict")),
    data.allowsConflicts && [" ", badge("allowed", CONFLICT_LOOK)],
  );
  const toggle = () => card.open && unfold(card, problem);
  const card = html("details", { class: "card problem", toggle }, summary);
  return card;
}

/** Opens a card, and draws its body at once: `toggle` comes too late for scrolling to it. */
function unfold(card, problem) {
  card.open = true;
  if (card.children.length === 1) card.append(html("div", {}, problemView(problem)));
}

function problemView({ members, source, examples, outcome, notes, fixes }) {
  const place = (member) => {
    const [state, token] = data.conflicts[member];
    return html("span", { class: "place" }, stateLink(state), " on ", symbolsView([token], 1));
  };
  return [
    html("div", { class: "examples" }, examples.map(exampleView)),
    html("p", { class: `notice ${CONFLICT_LOOK}` }, prose(outcome)),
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

function fixView({ title, hunks }) {
  return html("div", { class: "fix" }, html("p", {}, prose(title)), hunks.map(hunkView));
}

/** Whole lines that stay, go and come. Their numbers and signs are not copied with them. */
function hunkView({ path, lines }) {
  const lineView = ({ fate, number, text }) => {
    const sign = { kept: " ", removed: "-", added: "+" }[fate];
    const margin = html("span", { class: "margin" }, `${number ?? ""} ${sign} `);
    return html("div", { class: fate }, margin, html("span", {}, text));
  };
  return html("pre", { class: "hunk" }, path && html("div", {}, aside(path)), lines.map(lineView));
}
