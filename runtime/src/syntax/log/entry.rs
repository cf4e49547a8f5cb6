//! A record in its place, and the ways from one to another.
//!
//! Each way costs at most a pass over one chunk and a few searches of the rope.

use super::{EARLIER, Leaf, Record, Rope, Tag};
use core::ops::Range;

#[derive(Clone, Copy)]
pub(crate) struct Entry<'a> {
    pub leaf: Leaf<'a>,
    pub position: usize,
}

impl<'a> Entry<'a> {
    #[inline(always)]
    pub fn record(self) -> Record {
        self.leaf.chunk.record(self.position)
    }

    /// It rises along the log.
    #[inline(always)]
    pub fn order(self) -> (u32, usize) {
        (self.leaf.index, self.position)
    }

    #[inline(always)]
    pub fn slot(self) -> i32 {
        self.leaf.depth + self.record().slot()
    }

    #[inline(always)]
    pub fn end(self) -> usize {
        self.leaf.start + self.record().end()
    }

    /// Of a token.
    #[inline(always)]
    pub fn start(self) -> usize {
        self.leaf.start + self.record().head() as usize
    }

    /// What lies between a token and the one before. The log's last record has all that is left.
    #[inline(always)]
    pub fn gap(self) -> Range<usize> {
        let before = self.position.checked_sub(1);
        let start = before.map_or(self.leaf.start, |position| self.at(position).end());
        start..if self.record().is_token() { self.start() } else { self.leaf.end() }
    }

    #[inline(always)]
    pub fn at(self, position: usize) -> Self {
        Self { position, ..self }
    }

    #[inline]
    pub fn next(self, rope: &'a Rope) -> Option<Self> {
        match self.position + 1 {
            position if position < self.leaf.chunk.len() => Some(self.at(position)),
            _ => rope.leaf(self.leaf.index + 1).map(|leaf| Self { leaf, position: 0 }),
        }
    }

    #[inline]
    pub fn previous(self, rope: &'a Rope) -> Option<Self> {
        match self.position.checked_sub(1) {
            Some(position) => Some(self.at(position)),
            None => rope.leaf(self.leaf.index.checked_sub(1)?).map(Self::last_of),
        }
    }

    pub fn last_of(leaf: Leaf<'a>) -> Self {
        Self { leaf, position: leaf.chunk.len() - 1 }
    }

    /// The first record after this that passes `test`.
    #[inline]
    pub fn find(self, rope: &'a Rope, test: impl Fn(Record) -> bool) -> Option<Self> {
        let (mut leaf, mut from) = (self.leaf, self.position + 1);
        loop {
            if let Some(position) = leaf.chunk.find(from, &test) {
                return Some(Self { leaf, position });
            }
            (leaf, from) = (rope.leaf(leaf.index + 1)?, 0);
        }
    }

    #[inline(always)]
    pub fn first_token(self, rope: &'a Rope) -> Self {
        match self.record() {
            record if record.is_token() => self,
            record if record.head() == EARLIER => self.earlier_token(rope),
            record => self.at(record.head() as usize),
        }
    }

    #[inline(never)]
    fn earlier_token(self, rope: &'a Rope) -> Self {
        match rope.standing(self.leaf.index, self.slot()) {
            Some((leaf, standing)) => Self { leaf, position: standing.first as usize },
            None => self,
        }
    }

    /// The next reduction that takes this symbol in. With `skips_spine`, none that is hidden and
    /// leaves it in its slot.
    pub fn consumer(self, rope: &'a Rope, skips_spine: bool) -> Option<Self> {
        let key = 2 * i64::from(self.slot()) + i64::from(!skips_spine);
        let own = key - 2 * i64::from(self.leaf.depth);
        match self.leaf.chunk.find(self.position + 1, |it| !it.is_token() && it.key() <= own) {
            Some(position) => Some(self.at(position)),
            None => Self::closer(rope, self.leaf.index + 1, key),
        }
    }

    /// The first reduction whose key is at most `key`, from the chunk `from` on.
    fn closer(rope: &'a Rope, from: u32, key: i64) -> Option<Self> {
        let leaf = rope.first(from, &|before, run| 2 * i64::from(before.net) + run.key <= key)?;
        Some(Self { leaf, position: leaf.chunk.closer(key - 2 * i64::from(leaf.depth))? })
    }

    /// The reductions that take this symbol in, up to the first node.
    pub fn consumers(self, rope: &'a Rope) -> impl Iterator<Item = Self> {
        core::iter::successors(self.consumer(rope, true), move |last| {
            (last.record().tag() == Tag::Hidden).then(|| last.consumer(rope, true))?
        })
    }

    /// The nodes that begin with this token and end in its chunk, from the inside out.
    pub fn near_nodes(self) -> impl Iterator<Item = Self> {
        let (first, mut from) = (self.position as i32, self.position + 1);
        core::iter::from_fn(move || {
            let matters = |it: Record| {
                !it.is_token() && (it.head() < first || it.head() == first && it.tag() == Tag::Node)
            };
            let found = self.at(self.leaf.chunk.find(from, matters)?);
            from = found.position + 1;
            (found.record().head() == first).then_some(found)
        })
    }

    /// The nodes that begin with this token and end in later chunks, from the inside out.
    pub fn far_nodes(self, rope: &'a Rope) -> impl Iterator<Item = Self> {
        // Empty symbols before a token have it for their first, too.
        let standing = &self.leaf.chunk.exit.standing;
        let slot = |first| {
            self.leaf.floor() + standing.partition_point(|it| (it.first as usize) < first) as i32
        };
        let (beneath, top) = (slot(self.position), slot(self.position + 1));
        let next = self.leaf.index + 1;
        let innermost = (beneath < top).then(|| Self::closer(rope, next, 2 * i64::from(top)));
        core::iter::successors(innermost.flatten(), move |last| {
            (last.slot() > beneath).then(|| last.consumer(rope, true))?
        })
        .filter(move |each| each.slot() > beneath && each.record().tag() == Tag::Node)
    }
}
