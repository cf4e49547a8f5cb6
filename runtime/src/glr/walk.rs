//! Walks one derivation of a packed forest, in the order in which an LR parser would make it.

use super::packed::{BranchId, Label, NodeId, Packed, Way};
use crate::source::Terminal;
use crate::tables::{Rule, State};
use alloc::vec::Vec;

#[derive(Clone, Copy)]
pub(super) enum Step {
    Shift(Terminal, NodeId),
    Reduce(Rule, NodeId),
    /// The symbols so far lead to this state.
    Reach(State),
    /// The node has several readings. The walk goes on once it has been told which to enter.
    Choose(NodeId),
}

#[derive(Clone, Copy)]
enum Task {
    Visit(NodeId),
    Give(Step),
}

#[derive(Default)]
pub(super) struct Walk {
    tasks: Vec<Task>,
    /// The nodes whose chosen readings the walk is within, outermost first.
    chosen: Vec<NodeId>,
}

impl Walk {
    /// Starts on the symbols of a stack, given from the top down.
    #[inline]
    pub fn begin(&mut self, path: impl Iterator<Item = (State, NodeId)>) {
        self.tasks.clear();
        self.chosen.clear();
        for (state, symbol) in path {
            self.tasks.extend([Task::Give(Step::Reach(state)), Task::Visit(symbol)]);
        }
    }

    pub fn of(root: NodeId) -> Self {
        Self { tasks: Vec::from([Task::Visit(root)]), chosen: Vec::new() }
    }

    #[inline(always)]
    pub fn next(&mut self, packed: &Packed) -> Option<Step> {
        loop {
            let id = match self.tasks.pop()? {
                Task::Visit(id) => id,
                Task::Give(step) => {
                    if let Step::Reduce(_, node) = step {
                        self.chosen.pop_if(|last| *last == node);
                    }
                    return Some(step);
                }
            };
            let node = &packed.nodes[id];
            if let Label::Token(terminal) = node.label {
                return Some(Step::Shift(terminal, id));
            }
            if let Some(branch) = node.branches
                && (packed.branches[branch].next.is_some() || !self.descend(packed, id, branch))
            {
                return Some(Step::Choose(id));
            }
        }
    }

    /// Enters a branch of a node with several readings, unless the branch has several itself.
    #[inline]
    pub fn enter_branch(&mut self, packed: &Packed, node: NodeId, branch: BranchId) -> bool {
        let is_sole = self.descend(packed, node, branch);
        self.chosen.extend(is_sole.then_some(node));
        is_sole
    }

    pub fn enter(&mut self, node: NodeId, way: &Way) {
        self.chosen.push(node);
        self.tasks.push(Task::Give(Step::Reduce(way.rule, node)));
        self.tasks.extend(way.children.iter().rev().map(|&child| Task::Visit(child)));
    }

    /// Whether the choices so far have led from `node` back to it. All of a cycle has one span.
    #[inline]
    pub fn is_within(&self, packed: &Packed, node: NodeId) -> bool {
        let span = &packed.nodes[node].span;
        let outer = self.chosen.iter().rev();
        outer.take_while(|&&each| packed.nodes[each].span == *span).any(|&each| each == node)
    }

    #[inline(always)]
    fn descend(&mut self, packed: &Packed, node: NodeId, mut branch: BranchId) -> bool {
        let before = self.tasks.len();
        self.tasks.push(Task::Give(Step::Reduce(packed.branches[branch].rule, node)));
        loop {
            self.tasks.extend(packed.branches[branch].first.map(Task::Visit));
            match packed.continuation(branch) {
                None => break,
                Some(next) if packed.branches[next].next.is_none() => branch = next,
                Some(_) => {
                    self.tasks.truncate(before);
                    return false;
                }
            }
        }
        self.tasks.extend(packed.branches[branch].rest.map(Task::Visit));
        self.tasks[before + 1..].reverse();
        true
    }
}
