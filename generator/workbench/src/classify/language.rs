//! Whether the language of the first start is empty, and whether it is finite.

use super::{Finding, Property};
use crate::print::{numbered, sentence};
use crate::{Budget, shortest_sentence};
use rightmost_automata::grammar::{Grammar, Recursion, Sets, Shape, Symbol, Usefulness};

pub(super) fn findings(grammar: &Grammar, budget: Budget) -> [Finding; 2] {
    let grammar = &Grammar { starts: vec![grammar.starts[0]], ..grammar.clone() };
    let empty = Property::EmptyLanguage.unless(match shortest_sentence(grammar, budget) {
        Ok(found) => {
            found.map(|found| format!("a shortest sentence is `{}`", sentence(grammar, &found)))
        }
        Err(_) => Some("its start is productive, though the shortest sentence is huge".into()),
    });
    [empty, Property::FiniteLanguage.unless(growth(grammar))]
}

/// A rule by which a nonterminal comes back to itself with some token beside it.
fn growth(grammar: &Grammar) -> Option<String> {
    let sets = Sets::of_useful(grammar, &Usefulness::of(grammar));
    let has_tokens =
        |symbol: &Symbol| symbol.nonterminal().is_none_or(|each| !sets.first[each].is_empty());
    let link = Recursion::of(grammar, Shape::Anywhere).links().find(|link| {
        let (before, from) = grammar.rules[link.rule].right.split_at(link.position);
        before.iter().chain(&from[1..]).any(has_tokens)
    })?;
    Some(format!("{} can be repeated, and adds tokens each time", numbered(grammar, link.rule)))
}
