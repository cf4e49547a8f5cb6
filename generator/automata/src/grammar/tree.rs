//! Derivation trees, flat, so that no depth can overflow the stack.

use super::{Grammar, RuleId, Symbol, Terminal};
use crate::support::{Arrange, Gather, IdVec, define_id, vec_of};

define_id! {
    /// A node of a [`ParseTree`].
    pub struct NodeId;
}

/// A symbol in a tree, with the rule that expands it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Node {
    /// What the node stands for.
    pub symbol: Symbol,
    /// None for a terminal.
    pub rule: Option<RuleId>,
    /// One for each symbol on the rule's right side.
    pub children: Vec<NodeId>,
}

/// A derivation tree. Its nodes are in preorder, so equal trees compare equal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseTree {
    nodes: IdVec<NodeId, Node>,
}

impl ParseTree {
    /// The root of every tree.
    pub const ROOT: NodeId = NodeId(0);

    /// The tree of a leftmost derivation, or none if `rules` are not exactly one.
    pub fn from_leftmost(grammar: &Grammar, rules: &[RuleId]) -> Option<Self> {
        let mut pending = vec![(Symbol::from(grammar.rules[*rules.first()?].left), None)];
        let mut rules = rules.iter().copied();
        let mut nodes = IdVec::<NodeId, Node>::new();
        while let Some((symbol, parent)) = pending.pop() {
            let id = nodes.next_id();
            let mut rule = None;
            if let Symbol::Nonterminal(left) = symbol {
                let next = rules.next().filter(|&next| grammar.rules[next].left == left)?;
                let right = grammar.rules[next].right.iter().rev();
                pending.extend(right.map(|&child| (child, Some(id))));
                rule = Some(next);
            }
            nodes.push(Node { symbol, rule, children: Vec::new() });
            if let Some(parent) = parent {
                nodes[parent].children.push(id);
            }
        }
        rules.next().is_none().then_some(Self { nodes })
    }

    /// The tree that an LR parser builds by these reductions, or none if they do not make one.
    pub fn from_reductions(grammar: &Grammar, rules: &[RuleId]) -> Option<Self> {
        // Each finished subtree is a run of `rules` that ends in its root.
        let mut run_starts = Vec::with_capacity(rules.len());
        for (position, &rule) in rules.iter().enumerate() {
            let mut start = position;
            for _ in grammar.rules[rule].right.iter().filter_map(|symbol| symbol.nonterminal()) {
                start = run_starts[start.checked_sub(1)?];
            }
            run_starts.push(start);
        }
        if *run_starts.last()? != 0 {
            return None;
        }
        let mut preorder = vec_of(0..rules.len());
        preorder.arrange_by(|&position| (run_starts[position], std::cmp::Reverse(position)));
        Self::from_leftmost(grammar, &vec_of(preorder.iter().map(|&at| rules[at])))
    }

    /// Every node, parents before their children and those from left to right.
    pub fn nodes(&self) -> &IdVec<NodeId, Node> {
        &self.nodes
    }

    /// The rules from the top down: the leftmost derivation.
    pub fn leftmost(&self) -> Vec<RuleId> {
        self.nodes.iter().filter_map(|node| node.rule).gather()
    }

    /// The rules from the bottom up: the rightmost derivation, backwards.
    pub fn reductions(&self) -> Vec<RuleId> {
        let mut rules = Vec::new();
        let mut pending = vec![Self::ROOT];
        while let Some(id) = pending.pop() {
            rules.extend(self.nodes[id].rule);
            pending.extend(&self.nodes[id].children);
        }
        rules.reverse();
        rules
    }

    /// The leaves, from left to right.
    pub fn sentence(&self) -> Vec<Terminal> {
        self.nodes.iter().filter_map(|node| node.symbol.terminal()).gather()
    }
}
