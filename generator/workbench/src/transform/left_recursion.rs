//! Paull's removal of left recursion, kept to the nonterminals that are recursive together.
//!
//! The grammar must have no cycle, and no left recursion that hides behind a nullable symbol.

use crate::Error;
use crate::budget::Meter;
use crate::draft::{Draft, Right};
use rightmost_automata::grammar::{Grammar, Nonterminal, Recursion, Shape, Symbol};
use rightmost_automata::support::FastSet;

pub(super) struct Removal {
    pub draft: Draft,
    recursion: Recursion,
}

impl Removal {
    pub fn new(grammar: &Grammar) -> Self {
        Self { draft: Draft::of(grammar), recursion: Recursion::of(grammar, Shape::Left) }
    }

    /// The left-recursive nonterminals, in the order in which to treat them.
    pub fn nonterminals(&self) -> Vec<Nonterminal> {
        let mut recursive = Vec::from_iter(self.recursion.links().map(|link| link.from));
        recursive.dedup();
        recursive
    }

    /// Expands first symbols until no alternative starts with a nonterminal that has been treated
    /// and leads back to `left`. Says whether there was any.
    pub fn substitute_earlier(
        &mut self,
        left: Nonterminal,
        meter: &mut Meter,
    ) -> Result<bool, Error> {
        let mut pending = std::mem::take(&mut self.draft.alternatives[left]);
        pending.reverse();
        let mut seen = FastSet::default();
        let (groups, mut is_changed) = (&self.recursion.representatives, false);
        while let Some(right) = pending.pop() {
            match right[..] {
                _ if !seen.insert(right.clone()) => {}
                [Symbol::Nonterminal(first), ref rest @ ..]
                    if first < left && groups[first] == groups[left] =>
                {
                    is_changed = true;
                    for start in self.draft.alternatives[first].iter().rev() {
                        let expanded = [start, rest].concat();
                        meter.spend_on(&expanded)?;
                        pending.push(expanded);
                    }
                }
                _ => self.draft.alternatives[left].push(right),
            }
        }
        Ok(is_changed)
    }

    /// Rewrites `A → A α | β` as `A → β A'` and `A' → α A' | ε`. Says whether there was an `α`.
    pub fn remove_direct(&mut self, left: Nonterminal) -> bool {
        let is_recursive = |right: &Right| right.first() == Some(&left.into());
        if !self.draft.alternatives[left].iter().any(is_recursive) {
            return false;
        }
        let repeat = self.draft.add_beside(left);
        for mut right in std::mem::take(&mut self.draft.alternatives[left]) {
            right.push(repeat.into());
            match is_recursive(&right) {
                true => self.draft.alternatives[repeat].push(right.split_off(1)),
                false => self.draft.alternatives[left].push(right),
            }
        }
        self.draft.alternatives[repeat].push(Vec::new());
        true
    }
}
