// The index of the rules and the tokens. Their cards are in the page from the start: see rules.rs.

function rulesView() {
  const entries = [...byId("rule-cards").children].map((card) => {
    const name = card.querySelector("h2").textContent;
    const keys = [name, ...JSON.parse(card.dataset.spellings ?? "[]")];
    return { name, href: `#${card.id}`, keys: keys.map((key) => key.toLowerCase()) };
  });
  const list = html("ul", { class: "index" });
  const entryView = ({ name, href }) => html("li", {}, html("a", { href }, name));
  const pager = new Pager("name", 1000, (page) => fill(list, page.map(entryView)));
  const search = (query) => {
    const states = statesNamed(query).map((state) => {
      return { name: `state ${state}`, href: `#state-${state}` };
    });
    // `pair<a, b>` also finds the rule `pair<X, Y>`.
    const stem = query.replace(/(?<=\w<).*/, "");
    const matching = (test) => entries.filter(({ keys }) => keys.some(test));
    const found = new Set([
      ...matching((key) => key === query),
      ...states,
      ...matching((key) => key.startsWith(`${query}<`)),
      ...matching((key) => key.includes(query)),
      ...matching((key) => key.startsWith(stem)),
    ]);
    pager.show(query ? [...found] : entries);
  };
  fill(byId("rule-index"), finder("Find a rule, token or state", search, pager.controls, list));
  search("");
  return { open: (number, noun) => byId(`${noun}-${number}`) };
}
