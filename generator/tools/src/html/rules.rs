//! A card of HTML for each nonterminal: its diagram, its numbered rules, and who uses it.

use super::{diagram, escape};
use rightmost_automata::grammar::{Grammar, Nonterminal, Origin, RuleId};
use rightmost_automata::source::{FileId, Sources};
use rightmost_automata::support::{Id, IdVec};
use std::collections::BTreeSet;

/// The user's own rules in the order of the file, and then those that shorthand stands for.
pub fn html(sources: &Sources, grammar: &Grammar) -> String {
    let mut users = IdVec::filled(BTreeSet::new(), grammar.nonterminals.len());
    for rule in &grammar.rules {
        for used in rule.right.iter().filter_map(|symbol| symbol.nonterminal()) {
            users[used].insert(rule.left);
        }
    }
    let mut order = Vec::from_iter(grammar.nonterminals.ids());
    order.sort_by_key(|&id| {
        let nonterminal = &grammar.nonterminals[id];
        (nonterminal.origin != Origin::Written, nonterminal.rules.first().copied())
    });
    order.into_iter().map(|id| card(sources, grammar, id, &users[id])).collect()
}

/// The id of a nonterminal's card.
pub fn anchor(nonterminal: Nonterminal) -> String {
    format!("rule-{}", nonterminal.index())
}

fn card(
    sources: &Sources,
    grammar: &Grammar,
    id: Nonterminal,
    users: &BTreeSet<Nonterminal>,
) -> String {
    let rules = &grammar.nonterminals[id].rules;
    let rules = String::from_iter(rules.iter().map(|&rule| plain_rule(grammar, rule)));
    let users = users.iter().filter(|&&user| user != id).map(|&user| link(grammar, user));
    let users = match Vec::from_iter(users).join(", ") {
        none if none.is_empty() => none,
        links => format!("<p class=\"symbols\"><span class=\"aside\">Used by</span> {links}</p>"),
    };
    format!(
        "<article class=\"card rule\" id=\"{anchor}\" tabindex=\"-1\">\n\
         <header><h2>{name}</h2> <span class=\"aside\">{remark}</span></header>\n\
         <div class=\"scroller\">{diagram}</div>\n\
         {users}<details><summary>Plain rules</summary><ol>{rules}</ol></details>\n\
         </article>\n",
        anchor = anchor(id),
        name = escape(grammar.name(id)),
        remark = escape(&remark(sources, grammar, id)),
        diagram = diagram::svg(grammar, id),
    )
}

fn remark(sources: &Sources, grammar: &Grammar, id: Nonterminal) -> String {
    let nonterminal = &grammar.nonterminals[id];
    let role = match nonterminal.origin {
        _ if grammar.starts.contains(&id) => "entry point, ",
        Origin::Written | Origin::Instance => "",
        Origin::Shorthand => "shorthand, ",
        Origin::MidRuleAction => "mid-rule action, ",
    };
    let place = nonterminal.place;
    match place.file {
        FileId::MAIN => format!("{role}line {}", sources.line(place)),
        file => format!("{role}{}:{}", sources.files[file].path.display(), sources.line(place)),
    }
}

fn plain_rule(grammar: &Grammar, rule: RuleId) -> String {
    format!("<li value=\"{}\">{}</li>", rule.number(), escape(&grammar.spell_rule(rule)))
}

fn link(grammar: &Grammar, nonterminal: Nonterminal) -> String {
    let (anchor, name) = (anchor(nonterminal), escape(grammar.name(nonterminal)));
    format!("<a class=\"nonterminal\" href=\"#{anchor}\">{name}</a>")
}
