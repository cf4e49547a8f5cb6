//! The many stacks of a search, as a tree that grows out of the real one. Equal stacks are one node.

use super::index::Index;
use crate::source::Terminal;
use crate::stack::{Entry, View};
use crate::tables::{Action, State, Tables};
use crate::trial::{Below, Outcome, Trial};
use alloc::vec::Vec;

/// Up to the real stack's depth, that many of its states; past it, a node.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct StackId(pub usize);

pub(super) enum Next {
    Shifted(StackId),
    /// The token was the end of the input, and it may come.
    Finished,
    Refused,
}

pub(super) struct Stacks<'a> {
    tables: &'a Tables<'a>,
    nodes: Nodes<'a>,
    index: Index,
    scratch: Vec<State>,
    /// The real stack.
    pub root: StackId,
    /// The work done so far.
    pub steps: usize,
}

struct Nodes<'a> {
    real: &'a [Entry],
    grown: Vec<(StackId, State)>,
}

impl<'a> Stacks<'a> {
    pub fn new(tables: &'a Tables<'a>, real: View<'a>) -> Self {
        let nodes = Nodes { real: real.entries, grown: Vec::new() };
        let root = StackId(real.entries.len());
        let mut stacks =
            Self { tables, nodes, index: Index::new(), scratch: Vec::new(), root, steps: 0 };
        stacks.root = stacks.push(root, real.top);
        stacks
    }

    pub fn top(&self, stack: StackId) -> State {
        self.nodes.split(stack).1
    }

    /// What becomes of `stack` when `terminal` comes.
    #[inline]
    pub fn take(&mut self, stack: StackId, terminal: Terminal) -> Next {
        let (below, top) = self.nodes.split(stack);
        self.steps += 1;
        if self.tables.action(top, terminal) == Action::Error {
            return Next::Refused;
        }
        let below = Path { nodes: &self.nodes, stack: below };
        let mut trial = Trial::new(self.tables, below, top, &mut self.scratch);
        let outcome = trial.take(terminal);
        self.steps += trial.steps;
        let (mut stack, top) = (trial.below.stack, trial.top);
        match outcome {
            Outcome::Refused => Next::Refused,
            _ if terminal == Terminal::END => Next::Finished,
            _ => {
                for position in 0..self.scratch.len() {
                    stack = self.push(stack, self.scratch[position]);
                }
                Next::Shifted(self.push(stack, top))
            }
        }
    }

    fn push(&mut self, below: StackId, top: State) -> StackId {
        let Nodes { real, grown } = &mut self.nodes;
        if real.get(below.0).is_some_and(|entry| entry.under == top) {
            return StackId(below.0 + 1);
        }
        let position =
            self.index.get_or_insert((below.0 as u64) << 32 | u64::from(top.0), grown.len());
        if position == grown.len() {
            grown.push((below, top));
        }
        StackId(real.len() + 1 + position)
    }
}

impl Nodes<'_> {
    /// A stack without its top, and the top.
    #[inline(always)]
    fn split(&self, stack: StackId) -> (StackId, State) {
        match self.real.get(stack.0 - 1) {
            Some(entry) => (StackId(stack.0 - 1), entry.under),
            None => self.grown[stack.0 - 1 - self.real.len()],
        }
    }
}

struct Path<'a> {
    nodes: &'a Nodes<'a>,
    stack: StackId,
}

impl Below for Path<'_> {
    #[inline(always)]
    fn pop(&mut self, count: usize) {
        for _ in 0..count {
            self.stack = self.nodes.split(self.stack).0;
        }
    }

    #[inline(always)]
    fn last(&self) -> State {
        self.nodes.split(self.stack).1
    }
}
