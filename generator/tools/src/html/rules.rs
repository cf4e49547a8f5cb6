//! A card of HTML for each nonterminal, template and token: what it is, and who uses it.

use super::templates::{Template, TemplateId, User};
use super::{anchor, diagram, escape, flaw, symbol_number};
use rightmost_automata::grammar::{Grammar, Nonterminal, Origin, RuleId, Terminal, Usefulness};
use rightmost_automata::source::{FileId, Place, Sources};
use rightmost_automata::support::{Id, IdVec};
use std::collections::BTreeSet;

/// A longer line is not quoted, since every token on it would repeat it.
const LONGEST_QUOTE: usize = 200;

/// The user's own rules in the order of the file, then templates, shorthand and tokens.
pub fn html(
    sources: &Sources,
    grammar: &Grammar,
    templates: &IdVec<TemplateId, Template>,
) -> String {
    let mut users = vec![BTreeSet::new(); grammar.terminals.len() + grammar.nonterminals.len()];
    for rule in &grammar.rules {
        for &used in rule.right.iter().filter(|&&used| used != rule.left.into()) {
            users[symbol_number(grammar, used)].insert(User::Rule(rule.left));
        }
    }
    let cards = Cards { sources, grammar, templates, usefulness: Usefulness::of(grammar), users };
    let mut order = Vec::from_iter(grammar.nonterminals.ids());
    order.sort_by_key(|&id| grammar.nonterminals[id].rules.first().copied());
    let (written, made): (Vec<_>, Vec<_>) =
        order.into_iter().partition(|&id| grammar.nonterminals[id].origin == Origin::Written);
    (written.into_iter().map(|id| cards.nonterminal(id)))
        .chain(templates.ids().map(|id| cards.template(id)))
        .chain(made.into_iter().map(|id| cards.nonterminal(id)))
        .chain(grammar.terminals.ids().skip(1).map(|id| cards.token(id)))
        .map(|card| cards.write(card))
        .collect()
}

fn template_anchor(template: TemplateId) -> String {
    format!("template-{}", template.index())
}

struct Cards<'a> {
    sources: &'a Sources,
    grammar: &'a Grammar,
    templates: &'a IdVec<TemplateId, Template>,
    usefulness: Usefulness,
    /// By the number of the symbol.
    users: Vec<BTreeSet<User>>,
}

struct Card<'a> {
    anchor: String,
    name: &'a str,
    /// What else a search may call it.
    spellings: Vec<&'a str>,
    role: Option<&'a str>,
    place: Place,
    flaw: Option<&'a str>,
    users: &'a BTreeSet<User>,
    /// As HTML.
    body: String,
}

impl Cards<'_> {
    fn nonterminal(&self, id: Nonterminal) -> Card<'_> {
        let (grammar, nonterminal) = (self.grammar, &self.grammar.nonterminals[id]);
        let role = match nonterminal.origin {
            _ if grammar.starts.contains(&id) => Some("entry point"),
            Origin::Shorthand => Some("shorthand"),
            Origin::MidRuleAction => Some("mid-rule action"),
            _ => None,
        };
        let diagram = diagram::svg(grammar, id);
        let rules = self.plain_rules(&nonterminal.rules);
        Card {
            anchor: anchor(id),
            name: &nonterminal.name,
            spellings: Vec::new(),
            role,
            place: nonterminal.place,
            flaw: flaw(&self.usefulness, id),
            users: &self.users[symbol_number(grammar, id)],
            body: format!("<div class=\"scroller\">{diagram}</div>\n{rules}"),
        }
    }

    fn plain_rules(&self, rules: &[RuleId]) -> String {
        let is_useless = |rule| !self.usefulness.rules.contains(rule);
        let items = String::from_iter(rules.iter().map(|&rule| {
            let text = escape(&self.grammar.spell_rule(rule));
            let mark = if is_useless(rule) { badge("useless") } else { String::new() };
            format!("<li value=\"{}\">{text}{mark}</li>", rule.number())
        }));
        let mark = match rules.iter().filter(|&&rule| is_useless(rule)).count() {
            0 => String::new(),
            useless => badge(&format!("{useless} useless")),
        };
        format!("<details><summary>Plain rules{mark}</summary><ol>{items}</ol></details>")
    }

    fn template(&self, id: TemplateId) -> Card<'_> {
        let template = &self.templates[id];
        let alternatives = template.alternatives.iter().map(|&place| self.sources.text(place));
        Card {
            anchor: template_anchor(id),
            name: &template.name,
            spellings: Vec::new(),
            role: Some(if template.is_inlined { "inlined" } else { "with parameters" }),
            place: template.place,
            flaw: template.users.is_empty().then_some("unused"),
            users: &template.users,
            body: format!("<pre>{}</pre>", escape(&Vec::from_iter(alternatives).join(",\n"))),
        }
    }

    fn token(&self, id: Terminal) -> Card<'_> {
        let token = &self.grammar.terminals[id];
        let file = &self.sources.files[token.place.file];
        let line = &file.text()[file.line_range(file.line(token.place.start))];
        let quote = (line.len() <= LONGEST_QUOTE).then(|| escape(line.trim()));
        Card {
            anchor: format!("token-{}", id.index()),
            name: &token.name,
            spellings: token.literal.iter().chain(&token.alias).map(String::as_str).collect(),
            role: Some("token"),
            place: token.place,
            flaw: None,
            users: &self.users[symbol_number(self.grammar, id)],
            body: quote.map(|line| format!("<pre>{line}</pre>")).unwrap_or_default(),
        }
    }

    fn write(&self, card: Card) -> String {
        let Card { anchor, body, .. } = &card;
        let remark = card.role.map(String::from).into_iter().chain([self.whereabouts(card.place)]);
        let users = match Vec::from_iter(card.users.iter().map(|&user| self.link(user))).join(", ")
        {
            none if none.is_empty() => none,
            links => {
                format!("<p class=\"symbols\"><span class=\"aside\">Used by</span> {links}</p>")
            }
        };
        format!(
            "<article class=\"card rule\" id=\"{anchor}\" tabindex=\"-1\" data-spellings=\"{spellings}\">\n\
             <header><h2>{name}</h2> <span class=\"aside\">{remark}</span>{flaw}</header>\n\
             {body}\n{users}</article>\n",
            spellings = escape(&serde_json::json!(card.spellings).to_string()),
            name = escape(card.name),
            remark = escape(&Vec::from_iter(remark).join(", ")),
            flaw = card.flaw.map(badge).unwrap_or_default(),
        )
    }

    fn whereabouts(&self, place: Place) -> String {
        let line = self.sources.line(place);
        match place.file {
            FileId::MAIN => format!("line {line}"),
            file => format!("{}:{line}", self.sources.files[file].path.display()),
        }
    }

    fn link(&self, user: User) -> String {
        let (anchor, name) = match user {
            User::Rule(id) => (anchor(id), self.grammar.name(id)),
            User::Template(id) => (template_anchor(id), &*self.templates[id].name),
        };
        format!("<a class=\"nonterminal\" href=\"#{anchor}\">{}</a>", escape(name))
    }
}

fn badge(text: &str) -> String {
    format!(" <span class=\"badge useless\">{text}</span>")
}
