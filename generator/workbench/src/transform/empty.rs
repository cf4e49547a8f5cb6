//! Removes empty rules.

use super::split_rules;
use crate::Error;
use crate::budget::Meter;
use crate::draft::{Draft, Right};
use rightmost_automata::grammar::{Grammar, Nonterminal, RuleId, Symbol};
use rightmost_automata::support::IdSet;

/// A rule with this many nullable symbols has 64 variants.
const MOST_NULLABLE: usize = 6;

/// The first empty one of `rules`, other than that of a start which none of them uses.
pub(crate) fn first_shortening(grammar: &Grammar, rules: &[RuleId]) -> Option<RuleId> {
    let start = grammar.starts[0];
    let is_start_used = rules.iter().any(|&rule| grammar.rules[rule].right.contains(&start.into()));
    rules.iter().copied().find(|&rule| {
        grammar.rules[rule].right.is_empty() && (is_start_used || grammar.rules[rule].left != start)
    })
}

/// Splits the rules that would have too many variants.
pub(super) fn split_crowded(grammar: &Grammar) -> Grammar {
    let nullable = grammar.nullable();
    let is_crowded = |right: &[Symbol]| {
        right.iter().filter(|symbol| symbol.is_in(&nullable)).count() > MOST_NULLABLE
    };
    Draft::of(&split_rules(grammar, is_crowded)).finish()
}

/// Replaces each rule by its variants with and without each nullable symbol. If the language has
/// the empty string, a start that no rule uses keeps it.
pub(super) fn remove(grammar: &Grammar, meter: &mut Meter) -> Result<Grammar, Error> {
    let nullable = grammar.nullable();
    if nullable.is_empty() {
        return Ok(grammar.clone());
    }
    let mut draft = Draft::of_rules(grammar, []);
    for rule in &grammar.rules {
        for variant in variants(&rule.right, &nullable) {
            meter.spend_on(&variant)?;
            if !variant.is_empty() && variant != [rule.left.into()] {
                draft.alternatives[rule.left].push(variant);
            }
        }
    }
    let start = draft.start;
    if nullable.contains(start) {
        if draft.alternatives.iter().flatten().any(|right| right.contains(&start.into())) {
            draft.start = draft.add_beside(start);
            draft.alternatives[draft.start].push(vec![start.into()]);
        }
        draft.alternatives[draft.start].push(Vec::new());
    }
    Ok(draft.finish())
}

/// The whole right side comes first.
fn variants(right: &[Symbol], nullable: &IdSet<Nonterminal>) -> Vec<Right> {
    let mut variants = vec![Vec::new()];
    for &symbol in right {
        let without = if symbol.is_in(nullable) { variants.clone() } else { Vec::new() };
        variants.iter_mut().for_each(|variant| variant.push(symbol));
        variants.extend(without);
    }
    variants
}
