//! The lookaheads that a kernel item has however its state is reached. This is not in the paper.
//!
//! No split can take these away, so a conflict need not be traced back along them. An expression
//! rule with `n` operators would otherwise get some `n³` annotations, and all for nothing.

use super::Predecessors;
use crate::grammar::TerminalSet;
use crate::lr::StateId;
use crate::lr::inheritance::{Inheritance, Inheritances};
use crate::lr::lr0::{CoreId, Cores, Slot};
use crate::lr::unresolved::Unresolved;
use crate::support::{Gather, Id, IdSet, IdVec};
use std::collections::VecDeque;

/// Adds the certain lookaheads to the `always` sets of every core in `wanted`, which must have the
/// predecessors of its members. They start as those of LALR(1), and each transition into a core
/// takes away what it does not bring.
pub fn add_certain_lookaheads(
    cores: &Cores,
    lalr: &Unresolved,
    wanted: &IdSet<CoreId>,
    inheritances: &mut Inheritances,
) {
    let mut certain = IdVec::<CoreId, IdVec<Slot, TerminalSet>>::filled(IdVec::new(), cores.len());
    for id in wanted.iter() {
        certain[id] = lalr.kernel_lookaheads(StateId::new(id.index()), &cores[id]).gather();
    }
    let (mut pending, mut is_pending) = (VecDeque::from_iter(wanted.iter()), wanted.clone());
    while let Some(id) = pending.pop_front() {
        is_pending.remove(id);
        let (core, here) = (&cores[id], of_every_slot(&inheritances[id], &certain[id]));
        for &transition in &core.transitions {
            if !wanted.contains(transition.target) {
                continue;
            }
            let mut has_shrunk = false;
            for (there, &source) in
                certain[transition.target].iter_mut().zip(core.sources(transition))
            {
                has_shrunk |= there.intersect_with(&here[source]);
            }
            if has_shrunk && is_pending.insert(transition.target) {
                pending.push_back(transition.target);
            }
        }
    }
    for id in wanted.iter() {
        let sets = of_every_slot(&inheritances[id], &certain[id]);
        for (inheritance, set) in inheritances[id].iter_mut().zip(sets) {
            inheritance.always = set;
        }
    }
}

/// The given cores, and all those that lead to one.
pub fn with_ancestors(mut pending: Vec<CoreId>, predecessors: &Predecessors) -> IdSet<CoreId> {
    let mut found = IdSet::new(predecessors.len());
    while let Some(core) = pending.pop() {
        if found.insert(core) {
            pending.extend(predecessors[core].iter().map(|&(predecessor, _)| predecessor));
        }
    }
    found
}

fn of_every_slot(
    slots: &[Inheritance],
    kernel: &IdVec<Slot, TerminalSet>,
) -> IdVec<Slot, TerminalSet> {
    slots.iter().map(|slot| slot.lookaheads(|item| &kernel[item])).gather()
}
