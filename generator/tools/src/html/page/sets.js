// Nullable, FIRST and FOLLOW.

function setsView(section) {
  const row = (symbol) => {
    const { nullable, first, follow, flaw } = nonterminal(symbol);
    const sets = [first, follow].map((set) => symbolsView(members(set), 16));
    const name = [symbolsView([symbol], 1), flaw && [" ", badge(flaw, "useless")]];
    return [name, nullable ? "yes" : aside("no"), ...sets];
  };
  const holder = html("div", { class: "scroller" });
  const headings = ["Nonterminal", "Nullable", "FIRST", "FOLLOW"];
  const pager = new Pager("nonterminal", 100, (page) =>
    fill(holder, table(headings, page.map(row))),
  );
  const all = range(data.nonterminals.length).map((index) => data.terminals.length + index);
  const search = (query) =>
    pager.show(all.filter((symbol) => nameOf(symbol).toLowerCase().includes(query)));
  const tools = html(
    "div",
    { class: "tools" },
    searchBox("Find a nonterminal", search),
    pager.controls,
  );
  fill(section, html("div", { class: "card" }, tools, holder));
  search("");
  return {};
}
