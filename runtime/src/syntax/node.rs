//! A place in a tree, and its neighbours.

use super::SyntaxTree;
use super::gaps::Piece;
use super::log::{Entry, Tag};
use super::shapes::{Kind, KindInfo, Shapes};
use alloc::vec::Vec;
use core::iter::successors;
use core::ops::Range;

/// A node, a token, a skip or a piece of error in a [`SyntaxTree`].
///
/// A node starts and ends with a token, so a skip belongs to the innermost node that has tokens on
/// both sides of it. Only the root has skips at its edges.
#[derive(Clone, Copy)]
pub struct SyntaxNode<'t> {
    pub(super) tree: &'t SyntaxTree,
    /// For a piece of a gap, the record that the gap belongs to.
    pub(super) entry: Entry<'t>,
    pub(super) piece: Option<Piece>,
}

impl SyntaxTree {
    /// The token or skip that holds the byte at `offset`. There is none at the end of the text.
    pub fn token_at(&self, offset: usize) -> Option<SyntaxNode<'_>> {
        let leaf = self.log.seek(|before| before.bytes <= offset).0;
        let position = leaf.chunk.find(0, |record| leaf.start + record.end() > offset);
        let entry = Entry { leaf, position: position.unwrap_or(leaf.chunk.len() - 1) };
        match offset < entry.gap().end {
            true => SyntaxNode::of(self, entry).gap().find(|each| each.span().end > offset),
            false => entry.record().is_token().then(|| SyntaxNode::of(self, entry)),
        }
    }

    /// The innermost node that holds all of `range`, or the byte at an empty one. It is no token.
    pub fn node_at(&self, range: Range<usize>) -> SyntaxNode<'_> {
        let mut ancestors = self.token_at(range.start).into_iter().flat_map(SyntaxNode::ancestors);
        ancestors.find(|node| node.span().end >= range.end).unwrap_or_else(|| self.root())
    }
}

impl<'t> SyntaxNode<'t> {
    #[inline(always)]
    pub(super) fn of(tree: &'t SyntaxTree, entry: Entry<'t>) -> Self {
        Self { tree, entry, piece: None }
    }

    /// The tree that it is in.
    pub fn tree(self) -> &'t SyntaxTree {
        self.tree
    }

    /// What it is.
    #[inline]
    pub fn kind(self) -> Kind {
        let shapes = self.tree.shapes;
        shapes.kind(match (self.piece, self.entry.record()) {
            (Some(piece), _) => piece.kind,
            (None, token) if token.is_token() => token.number() as u32,
            (None, node) => shapes.nodes[node.number()] - 2,
        })
    }

    /// Its bytes.
    #[inline]
    pub fn span(self) -> Range<usize> {
        match self.piece {
            Some(piece) => piece.start..piece.end,
            None if self.is_root() => 0..self.tree.text.len(),
            None => self.entry.first_token(&self.tree.log).start()..self.entry.end(),
        }
    }

    /// Its text. That is empty if a lexer of bytes has cut it out of the middle of a character.
    #[inline]
    pub fn text(self) -> &'t str {
        self.tree.text.get(self.span()).unwrap_or_default()
    }

    /// Whether it is a token, a skip or a piece of error. The spans of these tile the text.
    #[inline]
    pub fn is_token(self) -> bool {
        self.piece.is_some() || self.entry.record().is_token()
    }

    /// Whether it is white space, a comment or another skip.
    #[inline]
    pub fn is_skip(self) -> bool {
        self.piece.is_some_and(|piece| piece.kind != Shapes::ERROR)
    }

    /// Whether it is a skip whose class for highlighting is `comment`.
    pub fn is_comment(self) -> bool {
        self.is_skip() && self.kind().info.class == "comment"
    }

    /// Whether it is a token that a repair made up. Its span is empty.
    #[inline]
    pub fn is_missing(self) -> bool {
        self.piece.is_none() && self.entry.record().tag() == Tag::Missing
    }

    /// Whether it is text that a repair left out, or a node that the parser gave up on.
    #[inline]
    pub fn is_error(self) -> bool {
        self.kind().id == Shapes::ERROR
    }

    /// The name that it is bound to in its parent's rule.
    pub fn field(self) -> Option<&'static str> {
        self.field_info().map(|field| field.name)
    }

    pub(super) fn field_info(self) -> Option<&'static KindInfo> {
        let (shapes, log) = (self.tree.shapes, &self.tree.log);
        let mut part = Some(self.entry).filter(|_| self.piece.is_none() && !self.is_root())?;
        loop {
            // Only a token can be a list's separator.
            let whole = part.consumer(log, !part.record().is_token())?;
            // The end of a long alternative has fields of its own, and may be what was passed over.
            let is_passed = |it: &Entry| it.slot() == part.slot() && it.order() > part.order();
            for rule in whole.previous(log).filter(is_passed).into_iter().chain([whole]) {
                match shapes.member(rule.record().number(), (part.slot() - rule.slot()) as usize) {
                    0 => return None,
                    1 => {}
                    field => return Some(&shapes.fields[field as usize - 2]),
                }
            }
            part = whole;
        }
    }

    /// The node that it is a child of.
    pub fn parent(self) -> Option<Self> {
        let log = &self.tree.log;
        let child = match self.piece {
            None if self.is_root() => return None,
            None => self.entry,
            Some(_) => match self.after_gap() {
                Some(next) => next.entry,
                None => return Some(self.tree.root()),
            },
        };
        let parent = child.consumers(log).last().filter(|entry| entry.slot() > 0);
        Some(parent.map_or_else(|| self.tree.root(), |entry| self.to(entry)))
    }

    /// Its parent, and so on up to the root.
    pub fn ancestors(self) -> impl Iterator<Item = Self> {
        successors(self.parent(), |node| node.parent())
    }

    /// From left to right, with tokens and skips.
    pub fn children(self) -> impl Iterator<Item = Self> {
        successors(self.first_child(), |child| child.next_sibling())
    }

    /// The children that are bound to `name`.
    pub fn children_named(self, name: &str) -> impl Iterator<Item = Self> {
        self.children().filter(move |child| child.field() == Some(name))
    }

    /// None for a token.
    pub fn first_child(self) -> Option<Self> {
        let log = &self.tree.log;
        if self.is_token() {
            return None;
        }
        if self.is_root() {
            return self.to(self.first_stop()).gap_or_node();
        }
        // Going back over the rule's few symbols is quicker than a climb past all that start here.
        let (first, mut edge) = (self.entry.first_token(log), self.entry);
        loop {
            let part = edge.previous(log)?;
            edge = part.first_token(log);
            if edge.order() <= first.order() {
                let is_hidden = part.record().tag() == Tag::Hidden;
                return Some(if is_hidden {
                    self.outermost(first, part.order())
                } else {
                    self.to(part)
                });
            }
        }
    }

    /// None for a token.
    pub fn last_child(self) -> Option<Self> {
        if self.is_token() {
            return None;
        }
        let trailing = self.is_root().then(|| self.to(self.tree.end()).gap().last());
        trailing.flatten().or_else(|| self.before(self.entry))
    }

    /// The child of its parent that follows it.
    pub fn next_sibling(self) -> Option<Self> {
        if let Some(piece) = self.piece {
            let rest = piece.end..self.entry.gap().end;
            let piece = (!rest.is_empty()).then(|| self.tree.piece(self.entry, rest));
            return if piece.is_some() { Some(Self { piece, ..self }) } else { self.after_gap() };
        }
        let next = self.entry.find(&self.tree.log, |record| record.tag() != Tag::Hidden)?;
        match self.to(next) {
            _ if self.is_root() => None,
            next if next.is_token() => next.gap_or_node(),
            next if next.is_root() => self.to(self.tree.end()).gap().next(),
            _ => None,
        }
    }

    /// The child of its parent that precedes it.
    pub fn previous_sibling(self) -> Option<Self> {
        let (log, parent) = (&self.tree.log, self.parent()?);
        let stop = if self.piece.is_some() { self.entry } else { self.entry.first_token(log) };
        let is_first = || parent.entry.first_token(log).order() == stop.order();
        if !parent.is_root() && is_first() {
            return None;
        }
        let start = self.piece.map_or(usize::MAX, |piece| piece.start);
        let earlier = self.to(stop).gap().take_while(|each| each.span().start < start).last();
        earlier.or_else(|| self.before(if stop.record().is_token() { stop } else { parent.entry }))
    }

    /// The comments between it and the token before, but for those that trail that token.
    pub fn leading_comments(self) -> impl Iterator<Item = Self> {
        let has_gap = self.piece.is_none() && !self.is_root();
        let first = has_gap.then(|| self.entry.first_token(&self.tree.log));
        // Tokens that have no text, such as those of indentation, do not part a comment from its node.
        let mut stops = Vec::from_iter(successors(first, |stop| {
            let mut earlier = successors(Some(*stop), |each| each.previous(&self.tree.log)).skip(1);
            earlier.find(|each| each.record().is_token()).filter(|it| self.to(*it).is_blank())
        }));
        stops.reverse();
        stops.into_iter().flat_map(move |stop| {
            let before = &self.tree.text.as_bytes()[..stop.gap().start];
            let trailing = match before.last() {
                None | Some(b'\n' | b'\r') => 0,
                Some(_) => self.to(stop).rest_of_line().count(),
            };
            self.to(stop).gap().skip(trailing).filter(|each| each.is_comment())
        })
    }

    /// The comments that follow it on its last line, before another token comes.
    pub fn trailing_comments(self) -> impl Iterator<Item = Self> {
        let log = &self.tree.log;
        let has_gap = self.piece.is_none() && !self.is_root();
        // They may lie before a line break that is its own last token, or after an empty one.
        let mut earlier = successors(has_gap.then_some(self.entry), |each| each.previous(log));
        let last = earlier.find(|each| each.record().is_token() && !self.to(*each).is_blank());
        let stops = successors(last, move |stop| {
            let is_passed = Some(stop.order()) == last.map(Entry::order)
                || stop.record().is_token() && stop.gap().start == stop.end();
            let next = || stop.find(log, |it| it.is_token()).unwrap_or_else(|| self.tree.end());
            is_passed.then(next)
        });
        let pieces = stops.skip(1).flat_map(move |stop| self.to(stop).rest_of_line());
        pieces.filter(|each| each.is_comment())
    }

    fn is_blank(self) -> bool {
        self.text().trim_ascii().is_empty()
    }

    /// The pieces of this record's gap that start on the gap's first line.
    fn rest_of_line(self) -> impl Iterator<Item = Self> {
        let (gap, text) = (self.entry.gap(), self.tree.text.as_bytes());
        let length = text[gap.clone()].iter().take_while(|it| !matches!(it, b'\n' | b'\r')).count();
        self.gap().take_while(move |each| each.span().start < gap.start + length)
    }

    #[inline(always)]
    pub(super) fn is_root(self) -> bool {
        self.piece.is_none() && self.entry.order() == self.tree.root
    }

    #[inline(always)]
    pub(super) fn to(self, entry: Entry<'t>) -> Self {
        Self::of(self.tree, entry)
    }

    /// The tree's first token, or else its last record.
    pub(super) fn first_stop(self) -> Entry<'t> {
        Entry { leaf: self.tree.log.seek(|_| false).0, position: 0 }
    }

    /// The pieces of this record's gap.
    pub(super) fn gap(self) -> impl Iterator<Item = Self> {
        self.tree.pieces(self.entry).map(move |piece| Self { piece: Some(piece), ..self })
    }

    fn gap_or_node(self) -> Option<Self> {
        self.gap().next().or_else(|| self.after_gap())
    }

    fn after_gap(self) -> Option<Self> {
        self.entry.record().is_token().then(|| self.outermost(self.entry, self.tree.root))
    }

    /// The outermost node that starts with `token` and comes before `limit`, or else that token.
    fn outermost(self, token: Entry<'t>, limit: (u32, usize)) -> Self {
        let nodes = token.near_nodes().fuse().chain(token.far_nodes(&self.tree.log));
        self.to(nodes.take_while(|node| node.order() < limit).last().unwrap_or(token))
    }

    /// The last node or token before `entry`.
    fn before(self, entry: Entry<'t>) -> Option<Self> {
        let earlier = successors(Some(entry), |each| each.previous(&self.tree.log));
        earlier.skip(1).find(|each| each.record().tag() != Tag::Hidden).map(|each| self.to(each))
    }

    fn identity(self) -> (*const SyntaxTree, (u32, usize), Option<usize>) {
        (self.tree, self.entry.order(), self.piece.map(|piece| piece.start))
    }
}

/// Whether they are the same place in the same tree.
impl PartialEq for SyntaxNode<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.identity() == other.identity()
    }
}

impl Eq for SyntaxNode<'_> {}

impl core::hash::Hash for SyntaxNode<'_> {
    fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
        self.identity().hash(state);
    }
}
