//! Removes unit rules, `A → B`, or only the cycles among them.

use crate::Error;
use crate::budget::Meter;
use crate::draft::{Draft, Right};
use rightmost_automata::grammar::{Grammar, Recursion, Shape, Symbol};
use rightmost_automata::support::FastSet;

/// Puts in the place of each unit rule the other rules that it leads to.
pub(super) fn remove(grammar: &Grammar, meter: &mut Meter) -> Result<Grammar, Error> {
    let mut draft = Draft::of_rules(grammar, []);
    // Only what stays reachable is worked out: a chain of unit rules would cost its square.
    let mut reached = FastSet::from_iter([draft.start]);
    let mut lefts = vec![draft.start];
    while let Some(left) = lefts.pop() {
        let mut seen = FastSet::from_iter([left]);
        let mut pending = Vec::from_iter(grammar.nonterminals[left].rules.iter().rev());
        while let Some(&rule) = pending.pop() {
            let right = &grammar.rules[rule].right;
            meter.spend_on(right)?;
            if let [Symbol::Nonterminal(unit)] = right[..] {
                if seen.insert(unit) {
                    pending.extend(grammar.nonterminals[unit].rules.iter().rev());
                }
            } else {
                let used = right.iter().filter_map(|symbol| symbol.nonterminal());
                lefts.extend(used.filter(|&each| reached.insert(each)));
                draft.alternatives[left].push(right.clone());
            }
        }
    }
    Ok(draft.finish())
}

/// Nonterminals that derive each other have one language, so one name does for them all.
///
/// No cycle is left if every cycle consisted of unit rules.
pub(super) fn merge_cycles(grammar: &Grammar) -> Grammar {
    let cycles = Recursion::of(grammar, Shape::Alone);
    let merged = |&symbol: &Symbol| match symbol {
        Symbol::Terminal(_) => symbol,
        Symbol::Nonterminal(each) => cycles.representatives[each].into(),
    };
    let mut draft = Draft::of_rules(grammar, []);
    draft.start = cycles.representatives[draft.start];
    for rule in &grammar.rules {
        let left = cycles.representatives[rule.left];
        let right = Right::from_iter(rule.right.iter().map(merged));
        if right != [left.into()] {
            draft.alternatives[left].push(right);
        }
    }
    draft.finish()
}
