//! Walks the automaton as canonical LR(1) would, but carries only the lookaheads that annotations
//! mention, and merges states with one core unless an annotation's winner tells them apart.
//!
//! The outcome depends on the order of the walk, which is Bison's.

use super::Ielr;
use super::annotations::{Annotation, Annotations};
use crate::grammar::TerminalSet;
use crate::lr::lr0::{CoreId, Slot, Transition};
use crate::lr::unresolved::Nodes;
use crate::lr::{StateId, TooManyStates};
use crate::support::{FastSet, Gather, Id, IdVec};

pub fn split(ielr: Ielr, annotations: &Annotations, nodes: Nodes) -> Result<Nodes, TooManyStates> {
    let filters = ielr.cores.ids().map(|core| lookahead_filter(ielr, core, &annotations[core]));
    let mut splitter = Splitter {
        ielr,
        annotations,
        filters: filters.gather(),
        lookaheads: IdVec::filled(None, nodes.len()),
        next_isocore: nodes.ids().gather(),
        nodes,
    };
    let mut done = 0;
    while done < splitter.nodes.len() {
        let state = StateId::new(done);
        for transition in 0..splitter.nodes[state].targets.len() {
            if let Some(grown) = splitter.recompute(state, transition) {
                splitter.propagate(grown)?;
            }
        }
        ielr.budget.check(splitter.nodes.len())?;
        done += 1;
    }
    Ok(splitter.nodes)
}

/// A set for each kernel item, or no sets at all for a core without annotations.
type KernelLookaheads = IdVec<Slot, TerminalSet>;

/// The lookaheads that a core's annotations mention.
fn lookahead_filter(
    ielr: Ielr,
    core: CoreId,
    annotations: &FastSet<Annotation>,
) -> KernelLookaheads {
    if annotations.is_empty() {
        return IdVec::new();
    }
    let mut filter = IdVec::filled(ielr.grammar.terminal_set(), ielr.cores[core].kernel.len());
    for annotation in annotations {
        for item in annotation.contributions.iter().filter_map(|each| each.needs) {
            filter[item].insert(annotation.token);
        }
    }
    filter
}

struct Splitter<'a> {
    ielr: Ielr<'a>,
    annotations: &'a Annotations,
    filters: IdVec<CoreId, KernelLookaheads>,
    nodes: Nodes,
    /// None until the walk first reaches the state.
    lookaheads: IdVec<StateId, Option<KernelLookaheads>>,
    /// Links the states of each core into a ring.
    next_isocore: IdVec<StateId, StateId>,
}

impl Splitter<'_> {
    /// Points a transition at a state that can take its lookaheads. Gives that state if it had been
    /// reached before and now has more.
    fn recompute(&mut self, state: StateId, index: usize) -> Option<StateId> {
        let node = &self.nodes[state];
        let (transition, current) =
            (self.ielr.cores[node.core].transitions[index], node.targets[index]);
        if self.annotations[transition.target].is_empty() {
            self.lookaheads[current].get_or_insert_default();
            return None;
        }
        let incoming = self.carried_over(state, transition);
        let target = self.isocore_for(current, &incoming);
        self.nodes[state].targets[index] = target;
        let Some(present) = &mut self.lookaheads[target] else {
            self.lookaheads[target] = Some(incoming);
            return None;
        };
        let mut has_grown = false;
        for (present, incoming) in present.iter_mut().zip(&incoming) {
            has_grown |= present.union_with(incoming);
        }
        has_grown.then_some(target)
    }

    /// Hands new lookaheads on, depth first, as far as the walk has been.
    fn propagate(&mut self, grown: StateId) -> Result<(), TooManyStates> {
        let mut path = vec![(grown, 0)];
        while let Some((state, index)) = path.pop() {
            let target = self.nodes[state].targets.get(index);
            if target.is_some_and(|&target| self.lookaheads[target].is_some()) {
                path.push((state, index + 1));
                path.extend(self.recompute(state, index).map(|grown| (grown, 0)));
                self.ielr.budget.check(self.nodes.len())?;
            }
        }
        Ok(())
    }

    /// The lookaheads that `transition` brings to the kernel of its target.
    fn carried_over(&self, state: StateId, transition: Transition) -> KernelLookaheads {
        let core = self.nodes[state].core;
        let here = self.lookaheads[state].as_ref().filter(|sets| !sets.is_empty());
        let sources = self.ielr.cores[core].sources(transition);
        let mut carried = IdVec::new();
        for (&source, filter) in sources.iter().zip(&self.filters[transition.target]) {
            let inheritance = &self.ielr.inheritances[core][source];
            let mut set = match here {
                Some(here) => inheritance.lookaheads(|item| &here[item]),
                None => inheritance.always.clone(),
            };
            set.intersect_with(filter);
            carried.push(set);
        }
        carried
    }

    /// The first state round the ring from `first` that can take `incoming`, or else a new one.
    fn isocore_for(&mut self, first: StateId, incoming: &KernelLookaheads) -> StateId {
        let mut candidate = first;
        while !self.is_compatible(candidate, incoming) {
            if self.next_isocore[candidate] == first {
                self.next_isocore[candidate] = self.nodes.push(self.nodes[first].clone());
                self.next_isocore.push(first);
                self.lookaheads.push(None);
            }
            candidate = self.next_isocore[candidate];
        }
        candidate
    }

    /// Whether each annotation has the same winner on both sides, or none on one.
    fn is_compatible(&self, state: StateId, incoming: &KernelLookaheads) -> bool {
        let Some(present) = &self.lookaheads[state] else { return true };
        present == incoming
            || self.annotations[self.nodes[state].core].iter().all(|annotation| {
                let winner = |sets: &KernelLookaheads| {
                    annotation
                        .winner(self.ielr.referee, |item| sets[item].contains(annotation.token))
                };
                winner(incoming).is_none_or(|new| winner(present).is_none_or(|old| old == new))
            })
    }
}
