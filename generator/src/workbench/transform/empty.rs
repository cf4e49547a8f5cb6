//! Removes empty rules.

use super::split_rules;
use crate::grammar::{Grammar, Nonterminal, Symbol};
use crate::support::IdSet;
use crate::workbench::Error;
use crate::workbench::budget::Meter;
use crate::workbench::draft::{Draft, Right};

/// A rule with this many nullable symbols has 64 variants.
const MOST_NULLABLE: usize = 6;

/// Splits the rules that would have too many variants.
pub(super) fn split_crowded(grammar: &Grammar) -> Grammar {
    let nullable = grammar.nullable();
    let is_crowded = |right: &[Symbol]| {
        right.iter().filter(|&&symbol| is_in(&nullable, symbol)).count() > MOST_NULLABLE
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
        let without = if is_in(nullable, symbol) { variants.clone() } else { Vec::new() };
        variants.iter_mut().for_each(|variant| variant.push(symbol));
        variants.extend(without);
    }
    variants
}

fn is_in(set: &IdSet<Nonterminal>, symbol: Symbol) -> bool {
    symbol.nonterminal().is_some_and(|nonterminal| set.contains(nonterminal))
}
