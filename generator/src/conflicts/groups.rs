//! Finds the conflicts that have one cause.
//!
//! Two conflicts are related if they would end the same alternatives, or if they would go on with
//! the same ones. That ties every operator of an expression to every other.

use super::{ConflictId, Explanation, Group, Verdict};
use crate::grammar::{Grammar, RuleId, Symbol};
use crate::lr::{Action, Automaton, Conflict};
use crate::source::Place;
use crate::support::{FastMap, IdVec};
use std::mem::discriminant;

/// The rules by which `conflict` can reduce.
pub fn ending_rules(conflict: &Conflict) -> impl Iterator<Item = RuleId> + '_ {
    conflict.actions.iter().filter_map(|action| match action {
        Action::Reduce(rule) => Some(*rule),
        Action::Shift(_) | Action::Accept => None,
    })
}

/// Every two of `actions`.
pub fn pairs(actions: &[Action]) -> Vec<[Action; 2]> {
    let with_earlier = |(index, &second): (usize, &Action)| {
        actions[..index].iter().map(move |&first| [first, second])
    };
    actions.iter().enumerate().flat_map(with_earlier).collect()
}

/// The rules that a shift at `conflict` goes on with, and how many of their symbols come before it.
pub fn continuing_rules(automaton: &Automaton, conflict: &Conflict) -> Vec<(RuleId, usize)> {
    let Action::Shift(target) = conflict.actions[0] else { return Vec::new() };
    let kernel = automaton.states[target].kernel.iter();
    Vec::from_iter(kernel.filter_map(|item| Some((item.rule()?, item.dot as usize - 1))))
}

/// Whether `conflict` is about which operator takes an operand: a rule ends in what the token's
/// rule starts with, and that rule is left-recursive.
pub fn is_between_operators(grammar: &Grammar, automaton: &Automaton, conflict: &Conflict) -> bool {
    let [Action::Shift(_), Action::Reduce(ending)] = conflict.actions[..] else { return false };
    let [_, .., operand] = grammar.rules[ending].right[..] else { return false };
    continuing_rules(automaton, conflict).into_iter().any(|(rule, seen)| {
        let rule = &grammar.rules[rule];
        seen == 1 && rule.right[0] == operand && operand == Symbol::Nonterminal(rule.left)
    })
}

/// The classes of related conflicts, each in the order of its rules, before any has a verdict.
pub fn related(
    grammar: &Grammar,
    automaton: &Automaton,
    conflicts: &IdVec<ConflictId, Explanation>,
) -> Vec<Vec<ConflictId>> {
    let mut leaders = IdVec::from_iter(conflicts.ids());
    let mut first_with = FastMap::default();
    for (id, Explanation { conflict, .. }) in conflicts.entries() {
        let ending = places(grammar, ending_rules(conflict));
        let continuing = continuing_rules(automaton, conflict).into_iter().map(|(rule, _)| rule);
        for cause in [Cause::Ending(ending), Cause::Continuing(places(grammar, continuing))] {
            if cause != Cause::Continuing(Vec::new()) {
                let other = *first_with.entry(cause).or_insert(id);
                let (own, other) = (leader(&mut leaders, id), leader(&mut leaders, other));
                leaders[own.max(other)] = own.min(other);
            }
        }
    }
    let mut classes = IdVec::filled(Vec::new(), conflicts.len());
    for id in conflicts.ids() {
        classes[leader(&mut leaders, id)].push(id);
    }
    let order = |id: &ConflictId| {
        let conflict = &conflicts[*id].conflict;
        (ending_rules(conflict).next(), continuing_rules(automaton, conflict).first().copied())
    };
    let mut classes = Vec::from_iter(classes.into_iter().filter(|class| !class.is_empty()));
    classes.iter_mut().for_each(|class| class.sort_by_cached_key(order));
    classes.sort_by_cached_key(|class| order(&class[0]));
    classes
}

/// Splits the classes by verdict, and puts the shortest example of each part first.
pub fn by_verdict(
    classes: Vec<Vec<ConflictId>>,
    conflicts: &IdVec<ConflictId, Explanation>,
) -> Vec<Group> {
    let mut groups = Vec::new();
    for class in classes {
        let mut parts: Vec<Vec<ConflictId>> = Vec::new();
        for id in class {
            let verdict = conflicts[id].verdict;
            let fits = |part: &&mut Vec<ConflictId>| {
                verdict == Verdict::Unexamined
                    || discriminant(&conflicts[part[0]].verdict) == discriminant(&verdict)
            };
            match parts.iter_mut().find(fits) {
                Some(part) => part.push(id),
                None => parts.push(vec![id]),
            }
        }
        for mut members in parts {
            members.sort_by_cached_key(|&id| showing_order(&conflicts[id]));
            groups.push(Group { members, fixes: Vec::new() });
        }
    }
    groups
}

/// A group needs what the most demanding of its members needs, so that one must be shown.
fn showing_order(explanation: &Explanation) -> (std::cmp::Reverse<usize>, usize) {
    let demand = match explanation.verdict {
        Verdict::Unexamined => 0,
        Verdict::Ambiguous | Verdict::Unknown => 1,
        Verdict::Merge(algorithm) => algorithm as usize,
        Verdict::Lookahead(tokens) => tokens,
    };
    let length = explanation.examples.first().map_or(usize::MAX, |each| each.sentence().len());
    (std::cmp::Reverse(demand), length)
}

/// Alternatives as written: several plain rules may come from one.
#[derive(PartialEq, Eq, Hash)]
enum Cause {
    Ending(Vec<Place>),
    Continuing(Vec<Place>),
}

fn places(grammar: &Grammar, rules: impl Iterator<Item = RuleId>) -> Vec<Place> {
    let mut places = Vec::from_iter(rules.map(|rule| grammar.rules[rule].place));
    places.sort_unstable();
    places.dedup();
    places
}

fn leader(leaders: &mut IdVec<ConflictId, ConflictId>, mut id: ConflictId) -> ConflictId {
    while leaders[id] != id {
        leaders[id] = leaders[leaders[id]];
        id = leaders[id];
    }
    id
}
