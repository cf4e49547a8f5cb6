//! The many stacks of a search, as a tree that grows out of the real one. Equal stacks are one node.

use super::forks::Forks;
use crate::index::Index;
use crate::memo::Memo;
use crate::source::Terminal;
use crate::stack::{Entry, View};
use crate::tables::{Action, Shape, State, Tables, Target};
use crate::trial::{Below, Outcome, Trial};
use alloc::vec::Vec;
use core::cell::Cell;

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
    forks: Option<&'a dyn Forks>,
    memo: &'a Cell<Memo>,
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
    grown: Vec<Node>,
}

#[derive(Clone, Copy)]
struct Node {
    below: StackId,
    top: State,
    depth: u32,
}

impl<'a> Stacks<'a> {
    pub fn new(tables: &'a Tables<'a>, forks: Option<&'a dyn Forks>, real: View<'a>) -> Self {
        let nodes = Nodes { real: real.entries, grown: Vec::new() };
        let root = StackId(real.entries.len());
        let (memo, index, scratch) = (real.memo, Index::new(), Vec::new());
        let mut stacks = Self { tables, forks, memo, nodes, index, scratch, root, steps: 0 };
        stacks.root = stacks.push(root, real.top);
        stacks
    }

    pub fn top(&self, stack: StackId) -> State {
        self.nodes.split(stack).1
    }

    pub fn below(&self, stack: StackId) -> StackId {
        self.nodes.split(stack).0
    }

    /// How many states it has.
    pub fn depth(&self, stack: StackId) -> usize {
        let grown = stack.0.checked_sub(self.nodes.real.len() + 1);
        grown.map_or(stack.0, |position| self.nodes.grown[position].depth as usize)
    }

    pub fn can_take(&mut self, stack: StackId, terminal: Terminal) -> bool {
        !matches!(self.take(stack, terminal), Next::Refused)
    }

    /// What becomes of `stack` when `terminal` comes.
    #[inline]
    pub fn take(&mut self, stack: StackId, terminal: Terminal) -> Next {
        match self.forks {
            Some(forks) => forks.take(self, stack, terminal),
            None => self.take_alone(stack, terminal),
        }
    }

    /// As [`Self::take`], for one stack and no conflict.
    #[inline]
    pub fn take_alone(&mut self, stack: StackId, terminal: Terminal) -> Next {
        self.steps += 1;
        if self.tables.action(self.top(stack), terminal) == Action::Error {
            return Next::Refused;
        }
        match self.attempt(stack, |trial| trial.take(terminal)) {
            (Outcome::Refused, ..) => Next::Refused,
            _ if terminal == Terminal::END => Next::Finished,
            (_, below, top) => Next::Shifted(self.keep(below, top)),
        }
    }

    /// Reduces as `terminal` calls for, and gives the stack on which that ends.
    pub fn approach(&mut self, stack: StackId, terminal: Terminal) -> (Outcome, StackId) {
        let (outcome, below, top) = self.attempt(stack, |trial| trial.approach(terminal));
        (outcome, self.keep(below, top))
    }

    /// Puts a symbol that leads to `target` on top of `stack`.
    pub fn enter(&mut self, stack: StackId, target: Target) -> StackId {
        let ((), below, top) = self.attempt(stack, |trial| trial.push(target));
        self.keep(below, top)
    }

    /// Reduces, whatever the next token.
    pub fn reduce(&mut self, stack: StackId, shape: Shape) -> StackId {
        let ((), below, top) = self.attempt(stack, |trial| trial.reduce(shape));
        self.keep(below, top)
    }

    /// Gives what the trial left of `stack`, and its top. The states between are in `scratch`.
    #[inline(always)]
    fn attempt<R>(
        &mut self,
        stack: StackId,
        moves: impl FnOnce(&mut Trial<Path>) -> R,
    ) -> (R, StackId, State) {
        let (below, top) = self.nodes.split(stack);
        let below = Path { nodes: &self.nodes, stack: below };
        let mut trial = Trial::new(self.tables, self.memo, below, top, &mut self.scratch);
        let outcome = moves(&mut trial);
        self.steps += trial.steps;
        (outcome, trial.below.stack, trial.top)
    }

    /// The stack on which the last attempt ended.
    #[inline(always)]
    fn keep(&mut self, mut below: StackId, top: State) -> StackId {
        for position in 0..self.scratch.len() {
            below = self.push(below, self.scratch[position]);
        }
        self.push(below, top)
    }

    pub fn push(&mut self, below: StackId, top: State) -> StackId {
        let depth = self.depth(below) as u32 + 1;
        let Nodes { real, grown } = &mut self.nodes;
        if real.get(below.0).is_some_and(|entry| entry.under() == top) {
            return StackId(below.0 + 1);
        }
        let position =
            self.index.get_or_insert((below.0 as u64) << 32 | u64::from(top.0), grown.len());
        if position == grown.len() {
            grown.push(Node { below, top, depth });
        }
        StackId(real.len() + 1 + position)
    }
}

impl Nodes<'_> {
    /// A stack without its top, and the top.
    #[inline(always)]
    fn split(&self, stack: StackId) -> (StackId, State) {
        match self.real.get(stack.0 - 1) {
            Some(entry) => (StackId(stack.0 - 1), entry.under()),
            None => {
                let Node { below, top, .. } = self.grown[stack.0 - 1 - self.real.len()];
                (below, top)
            }
        }
    }
}

#[derive(Clone, Copy)]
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

    fn real_depth(&self) -> Option<usize> {
        Some(self.stack.0).filter(|&depth| depth <= self.nodes.real.len())
    }

    fn cut(&mut self, depth: usize) {
        self.stack = StackId(depth);
    }
}
