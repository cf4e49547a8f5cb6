//! An automaton with its lookaheads, before precedence: what each construction makes of the cores.

use super::StateId;
use super::lr0::{Core, CoreId, Cores, Slot};
use crate::grammar::TerminalSet;
use crate::support::{Gather, Id, IdVec, define_id};

define_id! {
    /// A lookahead set of a [`Unresolved`].
    pub struct SetId;
}

#[derive(Default)]
pub struct Unresolved {
    /// The first are those of the grammar's starts.
    pub nodes: Nodes,
    pub lookaheads: IdVec<StateId, IdVec<Slot, SetId>>,
    pub sets: IdVec<SetId, TerminalSet>,
}

pub type Nodes = IdVec<StateId, Node>;

/// A state: a core, and where its transitions lead among the states with their targets' cores.
#[derive(Clone)]
pub struct Node {
    pub core: CoreId,
    pub targets: Vec<StateId>,
}

impl Unresolved {
    #[inline(always)]
    pub fn lookahead(&self, state: StateId, slot: Slot) -> &TerminalSet {
        &self.sets[self.lookaheads[state][slot]]
    }

    /// Copies of the sets of the kernel of `state`, whose core is `core`.
    pub fn kernel_lookaheads(
        &self,
        state: StateId,
        core: &Core,
    ) -> impl Iterator<Item = TerminalSet> {
        self.lookaheads[state].iter().take(core.kernel.len()).map(|&set| self.sets[set].clone())
    }
}

/// One state for each core, with the core's number.
pub fn unsplit(cores: &Cores) -> Nodes {
    let mut nodes = Nodes::new();
    for (id, core) in cores.entries() {
        let targets = core.transitions.iter().map(|each| StateId::new(each.target.index()));
        nodes.push(Node { core: id, targets: targets.gather() });
    }
    nodes
}
