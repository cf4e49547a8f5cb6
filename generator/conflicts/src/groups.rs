//! Finds the conflicts that have one cause.
//!
//! Two conflicts are related if they would end the same alternatives, or go on with the same ones,
//! or end one rule before one token. That ties every operator of an expression to every other.
//! Conflicts between operators are kept apart from the rest, since their fix is of another kind.

use super::fixity::{continuing_rules, fixity};
use super::{ConflictId, Explanation, Group, Verdict};
use rightmost_automata::grammar::{Grammar, Nonterminal, RuleId, Terminal};
use rightmost_automata::lr::{Action, Automaton, Conflict, Item};
use rightmost_automata::source::Place;
use rightmost_automata::support::{Arrange, FastMap, IdVec};
use std::cmp::Reverse;
use std::mem::discriminant;

/// The rules by which `conflict` can reduce.
pub fn ending_rules(conflict: &Conflict) -> impl Iterator<Item = RuleId> + '_ {
    conflict.actions.iter().filter_map(|action| match action {
        Action::Reduce(rule) => Some(*rule),
        Action::Shift(_) | Action::Accept => None,
    })
}

/// What tells the state of `conflict` in any automaton for the same rules.
pub fn kernel(automaton: &Automaton, conflict: &Conflict) -> Vec<Item> {
    let mut kernel = automaton.states[conflict.state].kernel.clone();
    kernel.arrange();
    kernel
}

/// Every two of `all`, in their order.
pub fn pairs<T: Copy>(all: &[T]) -> Vec<[T; 2]> {
    let with_earlier =
        |(index, &second): (usize, &T)| all[..index].iter().map(move |&first| [first, second]);
    all.iter().enumerate().flat_map(with_earlier).collect()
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
        let kind = fixity(grammar, automaton, conflict).is_some();
        for cause in causes(grammar, automaton, conflict) {
            let other = *first_with.entry((kind, cause)).or_insert(id);
            let (own, other) = (leader(&mut leaders, id), leader(&mut leaders, other));
            leaders[own.max(other)] = own.min(other);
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
    classes.iter_mut().for_each(|class| class.arrange_by(order));
    classes.arrange_by(|class| order(&class[0]));
    classes
}

/// Splits the classes by verdict, and puts the best one to show first in each part.
pub fn by_verdict(
    automaton: &Automaton,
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
            members.arrange_by(|&id| showing_order(automaton, &conflicts[id]));
            groups.push(Group { members, fixes: Vec::new(), untried: true });
        }
    }
    groups.arrange_by(|group| Reverse(group.members.len()));
    groups
}

/// A group needs what the most demanding of its members needs, so that one must be shown.
/// After that a rule in conflict with itself is the plainest case, as in `a - b - c`.
fn showing_order(automaton: &Automaton, explanation: &Explanation) -> impl Ord + use<> {
    let demand = match explanation.verdict {
        Verdict::Unexamined => 0,
        Verdict::Ambiguous | Verdict::Unknown => 1,
        Verdict::Merge(algorithm) => algorithm as usize,
        Verdict::Lookahead(tokens) => tokens,
    };
    let length = explanation.examples.first().map_or(usize::MAX, |each| each.sentence().len());
    let continuing = continuing_rules(automaton, &explanation.conflict);
    let with_itself =
        ending_rules(&explanation.conflict).any(|rule| continuing.contains(&(rule, 1)));
    (Reverse(demand), Reverse(with_itself), length)
}

/// Alternatives are known by their places, since several plain rules may come from one.
#[derive(PartialEq, Eq, Hash)]
enum Cause {
    Ending(Vec<Place>),
    Continuing(Vec<Place>),
    Before(Nonterminal, Terminal),
}

fn causes(grammar: &Grammar, automaton: &Automaton, conflict: &Conflict) -> Vec<Cause> {
    let mut causes = vec![Cause::Ending(places(grammar, ending_rules(conflict)))];
    if let [Action::Shift(_), Action::Reduce(rule)] = conflict.actions[..] {
        let continuing = continuing_rules(automaton, conflict).into_iter().map(|(rule, _)| rule);
        causes.push(Cause::Continuing(places(grammar, continuing)));
        causes.push(Cause::Before(grammar.rules[rule].left, conflict.token));
    }
    causes
}

fn places(grammar: &Grammar, rules: impl Iterator<Item = RuleId>) -> Vec<Place> {
    let mut places = Vec::from_iter(rules.map(|rule| grammar.rules[rule].place));
    places.arrange();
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
