//! Looks for a sentence with two trees.
//!
//! The search from the conflicts of the LR automaton comes first. If it finds none, leftmost
//! derivations are tried from the short to the long, until two meet in one sentential form.

use crate::budget::Meter;
use crate::shortest::derive;
use crate::{Budget, Error};
use rightmost_automata::grammar::{Grammar, Nonterminal, ParseTree, RuleId, Shortest, Symbol};
use rightmost_automata::lr::Automaton;
use rightmost_automata::support::{FastMap, IdVec, define_id};
use rightmost_conflicts::find_ambiguity;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub(super) enum Verdict {
    Ambiguous([ParseTree; 2]),
    /// There are only so many derivations, and no two meet.
    Unambiguous,
    Unknown,
}

/// `automaton` is the grammar's, with its conflicts.
pub(super) fn search(grammar: &Grammar, automaton: Option<&Automaton>, budget: Budget) -> Verdict {
    if let Some(trees) = automaton.and_then(|automaton| find_ambiguity(grammar, automaton)) {
        return Verdict::Ambiguous(trees);
    }
    let meter = budget.meter("the search for two trees");
    let mut search =
        Search { grammar, shortest: Shortest::of(grammar), steps: IdVec::new(), meter };
    match grammar.starts.iter().find_map(|&start| search.from(start).transpose()) {
        Some(Ok(trees)) => Verdict::Ambiguous(trees),
        Some(Err(_)) => Verdict::Unknown,
        None => Verdict::Unambiguous,
    }
}

define_id! {
    struct StepId;
}

/// A derivation, by its last step.
type Derivation = Option<StepId>;

struct Search<'g> {
    grammar: &'g Grammar,
    shortest: Shortest,
    steps: IdVec<StepId, (Derivation, RuleId)>,
    meter: Meter,
}

impl Search<'_> {
    fn from(&mut self, start: Nonterminal) -> Result<Option<[ParseTree; 2]>, Error> {
        let first = vec![Symbol::from(start)];
        let mut seen = FastMap::from_iter([(first.clone(), None)]);
        // By steps taken plus tokens to come, so that neither empty rules nor long ones starve the rest.
        let mut pending = BinaryHeap::from([Reverse((0, None, 0_u32, first))]);
        while let Some(Reverse((_, derivation, steps, form))) = pending.pop() {
            let mut nonterminals =
                form.iter().enumerate().filter_map(|(at, each)| Some((at, each.nonterminal()?)));
            let Some((at, left)) = nonterminals.next() else { continue };
            for &rule in &self.grammar.nonterminals[left].rules {
                let next = [&form[..at], &self.grammar.rules[rule].right, &form[at + 1..]].concat();
                self.meter.spend_on(&next)?;
                let Some(length) = self.shortest.length(&next) else { continue };
                let longer = Some(self.steps.push((derivation, rule)));
                if let Some(other) = seen.insert(next.clone(), longer) {
                    return Ok(Some([self.tree(other, &next)?, self.tree(longer, &next)?]));
                }
                pending.push(Reverse((length.saturating_add(steps), longer, steps + 1, next)));
            }
        }
        Ok(None)
    }

    /// The tree of a derivation of `form`, finished in the shortest way.
    fn tree(&mut self, derivation: Derivation, form: &[Symbol]) -> Result<ParseTree, Error> {
        let steps = std::iter::successors(derivation, |&step| self.steps[step].0);
        let mut rules = Vec::from_iter(steps.map(|step| self.steps[step].1));
        rules.reverse();
        let stack = form.iter().rev().copied().collect();
        rules.extend(derive(self.grammar, &self.shortest, stack, &mut self.meter)?);
        Ok(ParseTree::from_leftmost(self.grammar, &rules)
            .expect("the rules are a whole derivation"))
    }
}
