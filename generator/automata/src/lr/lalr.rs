//! Lookaheads by the relations of DeRemer and Pennello, "Efficient Computation of LALR(1)
//! Look-Ahead Sets" (1982). They are LALR(1) on the LR(0) states, and IELR(1) on the split ones.
//!
//! One departure: the paper's *includes* and *lookback* each span the whole path of a rule through
//! the automaton. Here they go one transition at a time, by way of the kernel items, so paths that
//! meet are followed once, and every kernel item gets its lookaheads too.

use super::StateId;
use super::lr0::{CoreId, Cores, Slot};
use super::unresolved::{Nodes, SetId, Unresolved};
use crate::grammar::{Grammar, Nonterminal, TerminalSet};
use crate::support::{Id, IdSet, IdVec, Relation, digraph};

/// `Read` of a goto, by its target: the tokens that can be shifted there before any reduction but
/// of empty strings.
pub type ReadSets = IdVec<CoreId, TerminalSet>;

pub fn read_sets(cores: &Cores, nullable: &IdSet<Nonterminal>) -> ReadSets {
    let mut sets = ReadSets::from_iter(cores.iter().map(|core| core.shifts.clone()));
    let mut reads = Relation::filled(Vec::new(), cores.len());
    for (id, core) in cores.entries() {
        for (&nonterminal, transition) in core.gotos.iter().zip(core.goto_transitions()) {
            if nullable.contains(nonterminal) {
                reads[id].push(transition.target);
            }
        }
    }
    digraph(&reads, &mut sets);
    sets
}

/// Gives each goto its `Follow`, and each kernel item the union of those that it looks back to.
pub fn add_lookaheads(
    grammar: &Grammar,
    cores: &Cores,
    read: &ReadSets,
    nodes: Nodes,
) -> Unresolved {
    let mut sets = IdVec::<SetId, TerminalSet>::new();
    let mut lookaheads = IdVec::<StateId, IdVec<Slot, SetId>>::new();
    for node in &nodes {
        let core = &cores[node.core];
        let mut slots = IdVec::new();
        for _ in &core.kernel {
            slots.push(sets.push(grammar.terminal_set()));
        }
        for transition in core.goto_transitions() {
            slots.push(sets.push(read[transition.target].clone()));
        }
        lookaheads.push(slots);
    }
    let mut unresolved = Unresolved { nodes, lookaheads, sets };
    digraph(&includes_and_lookback(cores, &unresolved), &mut unresolved.sets);
    unresolved
}

fn includes_and_lookback(cores: &Cores, unresolved: &Unresolved) -> Relation<SetId> {
    let mut relation = Relation::filled(Vec::new(), unresolved.sets.len());
    for (state, node) in unresolved.nodes.entries() {
        let (core, here) = (&cores[node.core], &unresolved.lookaheads[state]);
        for &(goto, item) in &core.includes {
            relation[here[goto]].push(here[item]);
        }
        let (mut transitions, mut targets) = (core.transitions.as_slice(), node.targets.as_slice());
        while let ([transition, more_transitions @ ..], [target, more_targets @ ..]) =
            (transitions, targets)
        {
            let (there, sources) = (&unresolved.lookaheads[*target], core.sources(*transition));
            let mut item = 0;
            while item < sources.len() {
                relation[there[Slot::new(item)]].push(here[sources[item]]);
                item += 1;
            }
            (transitions, targets) = (more_transitions, more_targets);
        }
    }
    relation
}
