//! Knuth's canonical LR(1): a state for each core and each way to give its kernel lookaheads.
//!
//! Equal lookahead sets share a number, so a state is known by its core and a few integers.

use super::inheritance::{Inheritances, inheritances};
use super::lalr::ReadSets;
use super::lr0::{CoreId, Cores};
use super::unresolved::{Node, SetId, Unresolved};
use super::{StateBudget, StateId, TooManyStates};
use crate::grammar::{Grammar, TerminalSet};
use crate::support::{FastMap, Id, IdVec};

/// States are numbered breadth first.
pub fn unresolved(
    grammar: &Grammar,
    cores: &Cores,
    read: &ReadSets,
    budget: StateBudget,
) -> Result<Unresolved, TooManyStates> {
    let inheritances = &inheritances(grammar, cores, read);
    let mut builder = Builder {
        unresolved: Unresolved::default(),
        set_ids: FastMap::default(),
        states: IdVec::filled(FastMap::default(), cores.len()),
    };
    let nothing = builder.set_id(grammar.terminal_set());
    for start in cores.ids().take(grammar.starts.len()) {
        builder.state(start, &[nothing]);
    }
    let mut expanded = 0;
    while expanded < builder.unresolved.nodes.len() {
        builder.expand(StateId::new(expanded), cores, inheritances);
        budget.check(builder.unresolved.nodes.len())?;
        expanded += 1;
    }
    Ok(builder.unresolved)
}

struct Builder {
    /// A state that is not expanded yet has no targets, and only its kernel has lookaheads.
    unresolved: Unresolved,
    set_ids: FastMap<TerminalSet, SetId>,
    /// A core's states, by the lookaheads of their kernels.
    states: IdVec<CoreId, FastMap<Box<[SetId]>, StateId>>,
}

impl Builder {
    fn expand(&mut self, state: StateId, cores: &Cores, inheritances: &Inheritances) {
        let id = self.unresolved.nodes[state].core;
        let core = &cores[id];
        let mut lookaheads = std::mem::take(&mut self.unresolved.lookaheads[state]);
        for goto in inheritances[id].iter().skip(core.kernel.len()) {
            let set = goto.lookaheads(|item| &self.unresolved.sets[lookaheads[item]]);
            lookaheads.push(self.set_id(set));
        }
        let mut targets = Vec::with_capacity(core.transitions.len());
        let mut kernel = Vec::new();
        for &transition in &core.transitions {
            kernel.clear();
            for &source in core.sources(transition) {
                kernel.push(lookaheads[source]);
            }
            targets.push(self.state(transition.target, &kernel));
        }
        self.unresolved.nodes[state].targets = targets;
        self.unresolved.lookaheads[state] = lookaheads;
    }

    fn set_id(&mut self, set: TerminalSet) -> SetId {
        *self.set_ids.entry(set).or_insert_with_key(|set| self.unresolved.sets.push(set.clone()))
    }

    fn state(&mut self, core: CoreId, kernel: &[SetId]) -> StateId {
        if let Some(&known) = self.states[core].get(kernel) {
            return known;
        }
        self.unresolved.lookaheads.push(kernel.to_vec().into());
        let state = self.unresolved.nodes.push(Node { core, targets: Vec::new() });
        self.states[core].insert(kernel.into(), state);
        state
    }
}
