//! Picks among the readings of a node: by rank, and then by the user's function.

use super::forest::{ForestNode, Reading};
use super::packed::{Label, Way};
use super::walk::Walk;
use crate::tables::{Nonterminal, Rule};
use alloc::vec::Vec;

/// A `#[choose]` function, called with the actions `A` for the sake of their parameters.
pub struct Chooser<A> {
    pub nonterminal: Nonterminal,
    pub choose: fn(&mut A, &[Reading]) -> Option<usize>,
}

pub(super) enum Undecided {
    Ambiguous,
    /// The readings would not fit within the limit on the forest.
    TooMany,
}

impl ForestNode<'_> {
    /// Has `walk` enter the one reading that is to be taken.
    pub(super) fn choose<A>(
        self,
        walk: &mut Walk,
        choosers: &[Chooser<A>],
        actions: &mut A,
        limit: usize,
    ) -> Result<(), Undecided> {
        if walk.is_within(self.packed, self.id) {
            return Err(Undecided::Ambiguous);
        }
        if self.enter_by_rank(walk) {
            return Ok(());
        }
        let label = self.packed.nodes[self.id].label;
        let chooser = choosers.iter().find(|each| Label::Nonterminal(each.nonterminal) == label);
        let chooser = chooser.ok_or(Undecided::Ambiguous)?;
        let (mut ways, mut room) = (Vec::new(), limit);
        for way in self.best_ways() {
            room = room.checked_sub(1 + way.children.len()).ok_or(Undecided::TooMany)?;
            ways.push(way);
        }
        let readings = self.in_order(ways);
        let chosen = (chooser.choose)(actions, &readings).and_then(|index| readings.get(index));
        walk.enter(self.id, &chosen.ok_or(Undecided::Ambiguous)?.way);
        Ok(())
    }

    /// Enters one of the best readings, or the oldest where that would go round a cycle.
    pub(super) fn enter_any(self, walk: &mut Walk) {
        let best = self.best_ways().take(usize::from(!walk.is_within(self.packed, self.id)));
        if let Some(way) = best.chain(self.packed.ways(self.id, |_| true)).next() {
            walk.enter(self.id, &way);
        }
    }

    /// The readings that no other outranks.
    pub(super) fn best_ways(self) -> impl Iterator<Item = Way> {
        self.packed.ways(self.id, self.is_unbeaten())
    }

    /// Whether there was just one reading that no other outranks.
    fn enter_by_rank(self, walk: &mut Walk) -> bool {
        let (packed, is_unbeaten) = (self.packed, self.is_unbeaten());
        let mut best =
            packed.branches(self.id).filter(|&each| is_unbeaten(packed.branches[each].rule));
        match (best.next(), best.next()) {
            (Some(branch), None) => walk.enter_branch(packed, self.id, branch),
            _ => false,
        }
    }

    fn is_unbeaten(self) -> impl Fn(Rule) -> bool {
        let Self { packed, tables, id } = self;
        let ranks = packed.branches(id).map(|each| tables.rank(packed.branches[each].rule));
        let highest = ranks.max().unwrap_or(0);
        move |rule| [0, highest].contains(&tables.rank(rule))
    }
}
