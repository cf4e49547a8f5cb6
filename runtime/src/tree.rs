//! The parse tree of a grammar that has no actions. It is flat, so no depth overflows the stack.

use crate::driver::Actions;
use crate::error::SyntaxError;
use crate::source::{Lexeme, Terminal};
use crate::stack::Handle;
use crate::tables::{Rule, Shape, Symbol, Tables};
use alloc::{vec, vec::Vec};
use core::fmt;
use core::num::NonZeroU32;
use core::ops::Range;

/// A parse tree. `Display` writes it in brackets: `(sum (sum NUM) '+' NUM)`.
#[derive(Clone, PartialEq, Eq)]
pub struct Tree {
    /// Children before their parents.
    nodes: Vec<Record>,
    /// The terminals, then the nonterminals.
    names: &'static [&'static str],
}

#[derive(Clone, PartialEq, Eq)]
struct Record {
    name: u32,
    /// Counted from 1; none for a token.
    rule: Option<NonZeroU32>,
    span: Range<usize>,
    /// The position of the subtree's first record.
    first: usize,
}

/// A token or a rule in a [`Tree`].
#[derive(Clone, Copy)]
pub struct Node<'a> {
    tree: &'a Tree,
    position: usize,
}

impl Tree {
    /// The start symbol's node.
    pub fn root(&self) -> Node<'_> {
        Node { tree: self, position: self.nodes.len() - 1 }
    }

    /// Every node, children before their parents: the order of shifts and reductions.
    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = Node<'_>> + ExactSizeIterator {
        (0..self.nodes.len()).map(|position| Node { tree: self, position })
    }
}

impl<'a> Node<'a> {
    /// The symbol, as the grammar spells it.
    pub fn name(self) -> &'static str {
        self.tree.names[self.record().name as usize]
    }

    /// The rule's number, from 1 in the order of the grammar; none for a token.
    pub fn rule(self) -> Option<usize> {
        self.record().rule.map(|rule| rule.get() as usize)
    }

    /// The bytes that the node covers.
    pub fn span(self) -> Range<usize> {
        self.record().span.clone()
    }

    /// From left to right.
    pub fn children(self) -> impl DoubleEndedIterator<Item = Node<'a>> + ExactSizeIterator {
        Vec::from_iter(self.children_backwards()).into_iter().rev()
    }

    fn children_backwards(self) -> impl Iterator<Item = Node<'a>> {
        let ending_at = move |end: usize| {
            (end > self.record().first).then(|| Node { position: end - 1, ..self })
        };
        core::iter::successors(ending_at(self.position), move |child| {
            ending_at(child.record().first)
        })
    }

    fn record(self) -> &'a Record {
        &self.tree.nodes[self.position]
    }
}

impl fmt::Display for Node<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        // None closes a bracket.
        let mut pending = vec![Some(*self)];
        while let Some(next) = pending.pop() {
            let Some(node) = next else {
                formatter.write_str(")")?;
                continue;
            };
            let space = if node.position == self.position { "" } else { " " };
            if node.rule().is_some() {
                write!(formatter, "{space}({}", node.name())?;
                pending.push(None);
                pending.extend(node.children_backwards().map(Some));
            } else {
                write!(formatter, "{space}{}", node.name())?;
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl fmt::Display for Tree {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.root().fmt(formatter)
    }
}

impl fmt::Debug for Tree {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

/// Growing from nothing would be a tenth of the time of a short parse.
const FIRST_CAPACITY: usize = 32;

/// The actions that build a [`Tree`].
pub struct TreeBuilder {
    tables: &'static Tables<'static>,
    tree: Tree,
    /// For each symbol on the stack, the position of its first record.
    firsts: Vec<usize>,
}

impl TreeBuilder {
    #[inline]
    pub fn new(tables: &'static Tables<'static>, names: &'static [&'static str]) -> Self {
        let (nodes, firsts) =
            (Vec::with_capacity(FIRST_CAPACITY), Vec::with_capacity(FIRST_CAPACITY));
        Self { tables, tree: Tree { nodes, names }, firsts }
    }

    pub fn take(&mut self) -> Tree {
        Tree { nodes: core::mem::take(&mut self.tree.nodes), names: self.tree.names }
    }

    #[inline(always)]
    pub(crate) fn branch(&mut self, rule: Rule, shape: Shape, span: Range<usize>) {
        match shape.length {
            0 => self.firsts.push(self.tree.nodes.len()),
            length => self.firsts.truncate(self.firsts.len() - length + 1),
        }
        let (name, first) =
            (self.tables.terminals + shape.left.0, self.firsts[self.firsts.len() - 1]);
        self.tree.nodes.push(Record { name, rule: NonZeroU32::new(rule.0 + 1), span, first });
    }

    #[inline(always)]
    pub(crate) fn leaf(&mut self, terminal: Terminal, span: Range<usize>) {
        let first = self.tree.nodes.len();
        self.firsts.push(first);
        self.tree.nodes.push(Record { name: terminal.0, rule: None, span, first });
    }
}

impl<P, E> Actions<P, E> for TreeBuilder {
    const SPANS: bool = true;

    #[inline(always)]
    fn shift(&mut self, lexeme: Lexeme<P>) -> Result<(), E> {
        self.leaf(lexeme.terminal, lexeme.start..lexeme.end);
        Ok(())
    }

    #[inline(always)]
    fn reduce(&mut self, rule: Rule, handle: Handle) -> Result<Shape, E> {
        let shape = self.tables.shape(rule);
        self.branch(rule, shape, handle.span(shape.length, shape.length));
        Ok(shape)
    }

    fn shift_error(&mut self, error: &SyntaxError) {
        if let (Some(terminal), Some(span)) = (self.tables.error, error.skipped()) {
            self.leaf(terminal, span);
        }
    }

    fn can_insert(&self, _: Terminal) -> bool {
        true
    }

    fn insert(&mut self, terminal: Terminal, at: usize) -> Result<(), E> {
        self.leaf(terminal, at..at);
        Ok(())
    }

    fn discard(&mut self, _: Symbol) {
        self.tree.nodes.truncate(self.firsts.pop().unwrap_or(0));
    }
}
