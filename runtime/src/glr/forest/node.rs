//! The nodes of a forest, and their readings.

use crate::glr::packed::{Label, NodeId, Packed, Way};
use crate::glr::tables::GlrTables;
use crate::tables::Symbol;
use alloc::vec::Vec;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::ops::Range;

/// A token, or a rule over a part of the input, in a [`Forest`](crate::Forest).
///
/// Readings share nodes, and with a cyclic grammar a node can lie beneath itself. Nodes are equal
/// only if they are the same, so a walk can keep a set of those that it has seen.
#[derive(Clone, Copy)]
pub struct ForestNode<'a> {
    pub(in crate::glr) packed: &'a Packed,
    pub(in crate::glr) tables: &'a GlrTables<'a>,
    pub(in crate::glr) id: NodeId,
}

/// One way to read a [`ForestNode`]: an alternative, and the part of the input that each of its
/// symbols covers. `Display` writes the alternative: `sum → sum "+" sum`.
#[derive(Clone)]
pub struct Reading<'a> {
    node: ForestNode<'a>,
    pub(in crate::glr) way: Way,
}

impl<'a> ForestNode<'a> {
    /// The symbol, as the grammar spells it.
    pub fn name(self) -> &'a str {
        self.tables.name(self.symbol())
    }

    /// The bytes that the node covers.
    pub fn span(self) -> Range<usize> {
        self.packed.nodes[self.id].span.clone()
    }

    /// The ways to read the node. A token has none. In a `#[choose]` function, neither has a rule
    /// that was complete before the readings parted: its action has run already.
    pub fn readings(self) -> impl Iterator<Item = Reading<'a>> {
        self.packed.ways(self.id, |_| true).map(move |way| Reading { node: self, way })
    }

    pub(in crate::glr) fn symbol(self) -> Symbol {
        match self.packed.nodes[self.id].label {
            Label::Token(terminal) => Symbol::Terminal(terminal),
            Label::Nonterminal(nonterminal) => Symbol::Nonterminal(nonterminal),
            Label::Settled(symbol) => symbol,
            Label::Rest => unreachable!("readings hide how rules are binarised"),
        }
    }

    /// In the order of the grammar; of one rule, that whose first symbols are longest comes first.
    pub(in crate::glr) fn in_order(self, mut ways: Vec<Way>) -> Vec<Reading<'a>> {
        let end = |&child: &NodeId| self.packed.nodes[child].span.end;
        ways.sort_by(|one, other| {
            let by_length = || other.children.iter().map(end).cmp(one.children.iter().map(end));
            one.rule.0.cmp(&other.rule.0).then_with(by_length)
        });
        ways.into_iter().map(|way| Reading { node: self, way }).collect()
    }
}

impl<'a> Reading<'a> {
    /// The rule's number, from 1 in the order of the grammar.
    pub fn rule(&self) -> usize {
        self.way.rule.0 as usize + 1
    }

    /// The bytes that the reading covers.
    pub fn span(&self) -> Range<usize> {
        self.node.span()
    }

    /// From left to right.
    pub fn children(&self) -> impl DoubleEndedIterator<Item = ForestNode<'a>> + ExactSizeIterator {
        self.way.children.iter().map(|&id| ForestNode { id, ..self.node })
    }
}

impl PartialEq for ForestNode<'_> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.packed, other.packed) && self.id == other.id
    }
}

impl Eq for ForestNode<'_> {}

impl Hash for ForestNode<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.id.index().hash(state);
    }
}

impl fmt::Debug for ForestNode<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{} {:?}", self.name(), self.span())
    }
}

impl fmt::Display for Reading<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let empty = if self.way.children.is_empty() { " ε" } else { "" };
        write!(formatter, "{} →{empty}", self.node.name())?;
        self.children().try_for_each(|child| write!(formatter, " {}", child.name()))
    }
}

impl fmt::Debug for Reading<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{} → ", self.node.name())?;
        formatter.debug_list().entries(self.children()).finish()
    }
}
