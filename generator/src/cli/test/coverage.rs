//! Which of the alternatives that the user wrote the cases have reached.

use rightmost_automata::grammar::{Grammar, Origin, Rule, RuleId};
use rightmost_automata::source::Place;
use std::collections::BTreeMap;

/// An alternative is known by its place, since it may have become many plain rules.
pub struct Coverage<'a> {
    grammar: &'a Grammar,
    is_reached: BTreeMap<Place, bool>,
}

impl<'a> Coverage<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let places = grammar.rules.iter().flat_map(|rule| alternatives(grammar, rule));
        Self { grammar, is_reached: places.map(|place| (place, false)).collect() }
    }

    pub fn reach(&mut self, rules: &[RuleId]) {
        let grammar = self.grammar;
        let places = rules.iter().flat_map(|&rule| alternatives(grammar, &grammar.rules[rule]));
        self.is_reached.extend(places.map(|place| (place, true)));
    }

    pub fn total(&self) -> usize {
        self.is_reached.len()
    }

    pub fn unreached(&self) -> impl Iterator<Item = Place> {
        self.is_reached.iter().filter(|(_, is_reached)| !**is_reached).map(|(place, _)| *place)
    }
}

fn alternatives(grammar: &Grammar, rule: &Rule) -> impl Iterator<Item = Place> {
    let origin = grammar.nonterminals[rule.left].origin;
    let own = matches!(origin, Origin::Written | Origin::Instance).then_some(rule.place);
    own.into_iter().chain(rule.inlined_places.iter().copied())
}
