//! Every part of a node, parents first. The log has them children first.

use super::log::{EARLIER, Entry, Tag};
use super::{SyntaxNode, SyntaxTree};
use alloc::vec::Vec;
use core::iter::successors;
use core::ops::Range;

impl<'t> SyntaxNode<'t> {
    /// Itself and all that is in it, in the order of the text, each node before its children.
    pub fn descendants(self) -> Descendants<'t> {
        let mut walk = Descendants {
            node: self,
            is_begun: false,
            stop: self.entry,
            last: (0, 0),
            gap: 0..0,
            far: Vec::new(),
            near: NONE,
            links: Vec::new(),
            linked_from: 0,
            standing: 0,
            is_done: true,
        };
        if !self.is_token() {
            walk.begin();
        }
        walk
    }
}

impl SyntaxTree {
    /// The tokens and skips that overlap `range`, in order. Those that have no text are left out.
    pub fn tokens(&self, range: Range<usize>) -> impl Iterator<Item = SyntaxNode<'_>> {
        let first = self.token_at(range.start);
        let stops = successors(first.map(|first| first.entry), |stop| {
            let next = || stop.find(&self.log, |it| it.is_token()).unwrap_or_else(|| self.end());
            stop.record().is_token().then(next)
        });
        let all = stops
            .map(|stop| SyntaxNode::of(self, stop))
            .flat_map(|stop| stop.gap().chain(stop.entry.record().is_token().then_some(stop)));
        all.take_while(move |each| each.span().start < range.end).filter(move |each| {
            let span = each.span();
            span.end > range.start.max(span.start) && range.start < range.end
        })
    }
}

const NONE: u32 = u32::MAX;

/// What [`SyntaxNode::descendants`] gives.
#[derive(Clone)]
pub struct Descendants<'t> {
    node: SyntaxNode<'t>,
    /// Whether `node` itself has been given.
    is_begun: bool,
    /// The token that is next, or the log's last record.
    stop: Entry<'t>,
    /// No record from here on is given.
    last: (u32, usize),
    /// What comes before `stop`: the rest of its gap, the nodes that end in later chunks (the
    /// outermost last), and the position of the outermost that ends in this one.
    gap: Range<usize>,
    far: Vec<Entry<'t>>,
    near: u32,
    /// For each token of the chunk the outermost node that it starts; for a node, the next inner one.
    links: Vec<u32>,
    linked_from: usize,
    /// How many of the symbols that the chunk leaves standing have been passed.
    standing: usize,
    is_done: bool,
}

impl<'t> Descendants<'t> {
    fn begin(&mut self) {
        let (node, is_root) = (self.node, self.node.is_root());
        let first =
            if is_root { node.first_stop() } else { node.entry.first_token(&node.tree.log) };
        (self.last, self.is_done) = (node.entry.order(), false);
        self.link(first);
        self.arrive(first);
        if !is_root {
            self.gap = 0..0;
        }
    }

    /// Links the records of a chunk from `first` on.
    fn link(&mut self, first: Entry<'t>) {
        let (chunk, from) = (first.leaf.chunk, first.position);
        let to = if first.leaf.index == self.last.0 { self.last.1 } else { chunk.len() };
        self.links.clear();
        self.links.resize(to.saturating_sub(from) + 1, NONE);
        for position in from..to {
            let record = chunk.record(position);
            if record.tag() == Tag::Node
                && record.head() != EARLIER
                && record.head() as usize >= from
            {
                let token = record.head() as usize - from;
                self.links[position - from] = self.links[token];
                self.links[token] = position as u32;
            }
        }
        self.linked_from = from;
        self.standing = chunk.exit.standing.partition_point(|it| (it.first as usize) < from);
    }

    #[inline(always)]
    fn arrive(&mut self, stop: Entry<'t>) {
        (self.stop, self.gap) = (stop, stop.gap());
        self.near = self.links.get(stop.position - self.linked_from).copied().unwrap_or(NONE);
        let standing = stop.leaf.chunk.exit.standing.get(self.standing);
        if standing.is_some_and(|it| it.first as usize == stop.position) {
            self.find_far_nodes();
        }
    }

    #[inline(never)]
    fn find_far_nodes(&mut self) {
        let (stop, last) = (self.stop, self.last);
        let standing = &stop.leaf.chunk.exit.standing;
        self.standing = standing.partition_point(|it| it.first as usize <= stop.position);
        if stop.leaf.index < last.0 {
            let nodes = stop.far_nodes(&self.node.tree.log);
            self.far.extend(nodes.take_while(|node| node.order() < last));
        }
    }

    #[inline(always)]
    fn advance(&mut self) {
        let stop = self.stop;
        match stop.leaf.chunk.find(stop.position + 1, |it| it.is_token()) {
            Some(position) if (stop.leaf.index, position) < self.last => {
                self.arrive(stop.at(position))
            }
            _ => self.leave_chunk(),
        }
    }

    #[inline(never)]
    fn leave_chunk(&mut self) {
        let tree = self.node.tree;
        let goes_on = self.stop.leaf.index < self.last.0;
        let next = goes_on.then(|| self.stop.find(&tree.log, |it| it.is_token())).flatten();
        match next.filter(|next| next.order() < self.last) {
            Some(next) => {
                self.link(next);
                self.arrive(next);
            }
            None if self.node.is_root() => (self.stop, self.gap) = (tree.end(), tree.end().gap()),
            None => self.is_done = true,
        }
    }
}

impl<'t> Iterator for Descendants<'t> {
    type Item = SyntaxNode<'t>;

    #[inline]
    fn next(&mut self) -> Option<SyntaxNode<'t>> {
        let (tree, stop) = (self.node.tree, self.stop);
        if !self.is_begun {
            self.is_begun = true;
            return Some(self.node);
        }
        if self.gap.start < self.gap.end {
            let piece = tree.piece(stop, self.gap.clone());
            self.gap.start = piece.end;
            return Some(SyntaxNode { tree, entry: stop, piece: Some(piece) });
        }
        if let Some(node) = self.far.pop() {
            return Some(SyntaxNode::of(tree, node));
        }
        if self.near != NONE {
            let position = self.near as usize;
            self.near = self.links[position - self.linked_from];
            return Some(SyntaxNode::of(tree, stop.at(position)));
        }
        if self.is_done || !stop.record().is_token() {
            return None;
        }
        self.advance();
        Some(SyntaxNode::of(tree, stop))
    }
}
