//! Which rules make a node.

use super::is_punctuation;
use crate::grammar::{Grammar, Nonterminal, Origin, Rule, Symbol};
use crate::specification::Specification;
use crate::support::IdSet;

pub enum Outcome<'a> {
    Hidden,
    /// Of the kind of its left side.
    Node,
    Named(&'a str),
}

/// For each rule; and the nonterminals that may stand for other than one child.
pub fn decide(specification: &Specification) -> (Vec<Outcome<'_>>, IdSet<Nonterminal>) {
    let grammar = &specification.grammar;
    let mut hidden = IdSet::new(grammar.nonterminals.len());
    for (id, info) in grammar.nonterminals.entries() {
        let is_shorthand = matches!(info.origin, Origin::Shorthand | Origin::MidRuleAction);
        if is_shorthand || is_list(specification, id) {
            hidden.insert(id);
        }
    }
    let is_spliced =
        |rule: &Rule| rule.naming.kind.as_ref().map_or(hidden.contains(rule.left), Option::is_none);
    let mut sequences = IdSet::new(grammar.nonterminals.len());
    let is_single = |rule: &Rule, sequences: &IdSet<Nonterminal>| match rule.right[..] {
        [Symbol::Nonterminal(only)] => !sequences.contains(only),
        _ => rule.right.len() == 1,
    };
    let spliced = Vec::from_iter(grammar.rules.iter().filter(|rule| is_spliced(rule)));
    while let Some(rule) =
        spliced.iter().find(|rule| !sequences.contains(rule.left) && !is_single(rule, &sequences))
    {
        sequences.insert(rule.left);
    }
    let outcomes = grammar.rules.iter().map(|rule| match &rule.naming.kind {
        Some(Some(name)) => Outcome::Named(name),
        _ if is_spliced(rule) => Outcome::Hidden,
        _ if is_single(rule, &sequences) && !is_bare_keyword(grammar, rule) => Outcome::Hidden,
        _ => Outcome::Node,
    });
    (outcomes.collect(), sequences)
}

/// Whether it is `"break"` as a rule's only alternative, or `"return"` without its optional parts.
fn is_bare_keyword(grammar: &Grammar, rule: &Rule) -> bool {
    let [only @ Symbol::Terminal(terminal)] = rule.right[..] else { return false };
    let all = &grammar.nonterminals[rule.left].rules;
    let variants = || all.iter().map(|&it| &grammar.rules[it]).filter(|it| it.place == rule.place);
    let is_word = |text: &String| text.starts_with(char::is_alphabetic);
    grammar.terminals[terminal].literal.as_ref().is_some_and(is_word)
        && variants().all(|it| it.right.contains(&only))
        && (all.len() == 1 || variants().count() > 1)
}

/// Whether its recursion only adds an item, with at most a comma or a semicolon, and it starts with
/// nothing or with such an item. A chain of operators does not count.
fn is_list(specification: &Specification, nonterminal: Nonterminal) -> bool {
    let (grammar, own) = (&specification.grammar, Symbol::from(nonterminal));
    let is_separator = |symbol: Symbol| match symbol {
        Symbol::Terminal(terminal) if is_punctuation(specification, symbol) => {
            matches!(grammar.terminals[terminal].literal.as_deref(), None | Some("," | ";" | "\n"))
        }
        _ => false,
    };
    let (mut added, mut first) = (Vec::new(), Vec::new());
    for &rule in &grammar.nonterminals[nonterminal].rules {
        let (items, recurs) = match &grammar.rules[rule].right[..] {
            [edge, rest @ ..] | [rest @ .., edge] if *edge == own => (rest, true),
            all => (all, false),
        };
        match Vec::from_iter(items.iter().copied().filter(|&it| !is_separator(it)))[..] {
            [] => {}
            [item] if item != own => (if recurs { &mut added } else { &mut first }).push(item),
            _ => return false,
        }
    }
    !added.is_empty() && first.iter().all(|item| added.contains(item))
}
