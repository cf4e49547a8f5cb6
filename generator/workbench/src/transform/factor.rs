//! Left factoring.

use crate::draft::{Draft, Right};
use rightmost_automata::grammar::{Grammar, Symbol};
use rightmost_automata::support::FastMap;
use std::collections::VecDeque;

/// Rewrites `A → α β | α γ` as `A → α A'` and `A' → β | γ`, with `α` as long as can be.
///
/// No nonterminal may have the same alternative twice.
pub(super) fn left(grammar: &Grammar) -> Grammar {
    let mut draft = Draft::of(grammar);
    let mut pending = VecDeque::from_iter(draft.alternatives.ids());
    while let Some(left) = pending.pop_front() {
        for mut group in by_first_symbol(std::mem::take(&mut draft.alternatives[left])) {
            let mut prefix = common_prefix(&group).to_vec();
            if group.len() > 1 {
                let choice = draft.add_beside(left);
                let rests = group.iter_mut().map(|right| right.split_off(prefix.len()));
                draft.alternatives[choice] = rests.collect();
                pending.push_back(choice);
                prefix.push(choice.into());
            }
            draft.alternatives[left].push(prefix);
        }
    }
    draft.finish()
}

fn by_first_symbol(alternatives: Vec<Right>) -> Vec<Vec<Right>> {
    let mut groups: Vec<Vec<Right>> = Vec::new();
    let mut positions = FastMap::default();
    for right in alternatives {
        let position = *positions.entry(right.first().copied()).or_insert_with(|| {
            groups.push(Vec::new());
            groups.len() - 1
        });
        groups[position].push(right);
    }
    groups
}

fn common_prefix(group: &[Right]) -> &[Symbol] {
    group.iter().fold(&group[0], |prefix, right| {
        &prefix[..prefix.iter().zip(right).take_while(|(one, other)| one == other).count()]
    })
}
