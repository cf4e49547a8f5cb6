// The index of the rules. Their cards are in the page from the start: see rules.rs.

function rulesView() {
  const cards = [...byId("rule-cards").children];
  const entries = cards.map((card) => {
    const name = card.querySelector("h2").textContent;
    return { name, href: `#${card.id}`, key: name.toLowerCase() };
  });
  const list = html("ul", { class: "index" });
  const entryView = ({ name, href }) => html("li", {}, html("a", { href }, name));
  const pager = new Pager("name", 1000, (page) => fill(list, page.map(entryView)));
  const search = (query) => {
    const found = entries.filter(({ key }) => key.includes(query));
    pager.show(found.sort((a, b) => (b.key === query) - (a.key === query)));
  };
  fill(byId("rule-index"), searchBox("Find a rule", search, list), pager.controls, list);
  search("");
  return { open: (number) => byId(`rule-${number}`) };
}
