//! Shortest sentences, as examples.

use super::budget::Meter;
use super::{Budget, Error};
use rightmost_automata::grammar::{Grammar, ParseTree, RuleId, Shortest, Symbol, Terminal};

/// A shortest sentence of the first start, or none if its language is empty.
///
/// # Errors
///
/// The budget ran out: a few dozen rules can make even the shortest sentence astronomically long.
pub fn shortest_sentence(
    grammar: &Grammar,
    budget: Budget,
) -> Result<Option<Vec<Terminal>>, Error> {
    let mut meter = budget.meter("writing out a shortest sentence");
    let rules =
        derive(grammar, &Shortest::of(grammar), vec![grammar.starts[0].into()], &mut meter)?;
    Ok(ParseTree::from_leftmost(grammar, &rules).map(|tree| tree.sentence()))
}

/// The leftmost derivation of a shortest string from the productive symbols of `stack`, top last.
pub(crate) fn derive(
    grammar: &Grammar,
    shortest: &Shortest,
    mut stack: Vec<Symbol>,
    meter: &mut Meter,
) -> Result<Vec<RuleId>, Error> {
    let mut rules = Vec::new();
    while let Some(symbol) = stack.pop() {
        if let Some(rule) = symbol.nonterminal().and_then(|left| shortest.rule(left)) {
            meter.spend_on(&grammar.rules[rule].right)?;
            stack.extend(grammar.rules[rule].right.iter().rev());
            rules.push(rule);
        }
    }
    Ok(rules)
}
