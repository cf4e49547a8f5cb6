//! The shared packed forest, binarised so that its size is at most cubic in the input.
//!
//! A node has a branch for each way to derive it. A branch has the rule's first symbol, and one
//! node for all the rest. A node's first branch is its oldest, so first branches lead to no cycle.

use super::arena::{Arena, Id};
use crate::source::Terminal;
use crate::tables::{Nonterminal, Rule, Symbol};
use alloc::vec::Vec;
use core::ops::Range;

pub(super) type NodeId = Id<Node>;
pub(super) type BranchId = Id<Branch>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Label {
    Token(Terminal),
    Nonterminal(Nonterminal),
    /// The last two or more symbols of a rule.
    Rest,
    /// A symbol of the real stack, whose actions have run.
    Settled(Symbol),
}

#[derive(Clone)]
pub(crate) struct Node {
    pub(super) label: Label,
    pub(super) branches: Option<BranchId>,
    pub span: Range<usize>,
}

#[derive(Clone, Copy)]
pub(super) struct Branch {
    pub rule: Rule,
    /// None for an empty rule.
    pub first: Option<NodeId>,
    pub rest: Option<NodeId>,
    pub next: Option<BranchId>,
}

#[derive(Clone, Default)]
pub(super) struct Packed {
    pub nodes: Arena<Node>,
    pub branches: Arena<Branch>,
}

impl Packed {
    #[inline(always)]
    pub fn leaf(&mut self, label: Label, span: Range<usize>) -> NodeId {
        self.nodes.push(Node { label, branches: None, span })
    }

    /// A node with one branch, that ends at `end`. Empty symbols add no white space to its span.
    #[inline(always)]
    pub fn node(&mut self, label: Label, branch: Branch, end: usize) -> NodeId {
        let start = |child: Option<NodeId>| {
            let span = &self.nodes[child?].span;
            (span.start < span.end).then_some(span.start)
        };
        let span = start(branch.first).or_else(|| start(branch.rest)).unwrap_or(end)..end;
        let branches = Some(self.branches.push(branch));
        self.nodes.push(Node { label, branches, span })
    }

    #[inline(always)]
    pub fn add_branch(&mut self, node: NodeId, branch: Branch) {
        if let Some(oldest) = self.nodes[node].branches {
            let added = self.branches.push(Branch { next: self.branches[oldest].next, ..branch });
            self.branches[oldest].next = Some(added);
        }
    }

    #[inline(always)]
    pub fn branches(&self, node: NodeId) -> impl Iterator<Item = BranchId> + Clone {
        core::iter::successors(self.nodes[node].branches, |&each| self.branches[each].next)
    }

    /// The first branch of what follows the first symbol, if that is more than one symbol.
    #[inline(always)]
    pub fn continuation(&self, branch: BranchId) -> Option<BranchId> {
        let rest = &self.nodes[self.branches[branch].rest?];
        rest.branches.filter(|_| rest.label == Label::Rest)
    }

    /// Every way to derive `node` in one step, by a rule that is `wanted`. The oldest comes first.
    pub fn ways(&self, node: NodeId, wanted: impl Fn(Rule) -> bool) -> impl Iterator<Item = Way> {
        let branches = self.branches(node).filter(move |&each| wanted(self.branches[each].rule));
        branches.flat_map(move |branch| {
            // An odometer: a branch for each symbol of the rule but the last.
            let mut chain = Vec::from([branch]);
            core::iter::from_fn(move || {
                let chosen = chain.last().copied()?;
                let continuations = |&each: &BranchId| self.continuation(each);
                chain.extend(core::iter::successors(continuations(&chosen), continuations));
                let way = self.way(&chain);
                while let Some(last) = chain.pop() {
                    if let Some(next) = self.branches[last].next.filter(|_| !chain.is_empty()) {
                        chain.push(next);
                        break;
                    }
                }
                Some(way)
            })
        })
    }

    fn way(&self, chain: &[BranchId]) -> Way {
        let last = self.branches[chain[chain.len() - 1]];
        let firsts = chain.iter().filter_map(|&each| self.branches[each].first);
        Way { rule: last.rule, children: firsts.chain(last.rest).collect() }
    }
}

/// A rule, with a node for each of its symbols.
#[derive(Clone)]
pub(super) struct Way {
    pub rule: Rule,
    pub children: Vec<NodeId>,
}
