//! A persistent AVL tree of chunks. It recurses only as deep as it is high.

use super::{Chunk, Standing};
#[cfg(not(target_has_atomic = "ptr"))]
pub(crate) use alloc::rc::Rc as Shared;
#[cfg(target_has_atomic = "ptr")]
pub(crate) use alloc::sync::Arc as Shared;
use alloc::{boxed::Box, vec::Vec};
use core::ops::Range;

/// What a run of chunks comes to. Depths and keys are relative to its first depth.
#[derive(Clone, Copy, Default)]
pub(crate) struct Sum {
    pub chunks: u32,
    pub bytes: usize,
    /// The end of the text that it depends on.
    pub reach: usize,
    pub breaks: u32,
    /// How many chunks have trouble.
    pub troubles: u32,
    /// The depth after it.
    pub net: i32,
    /// The depth down to which the symbols that it leaves are its own.
    pub floor: i32,
    /// The least key of a reduction that begins before its chunk.
    pub key: i64,
}

impl Sum {
    fn then(self, next: Self) -> Self {
        Self {
            chunks: self.chunks + next.chunks,
            bytes: self.bytes + next.bytes,
            reach: self.reach.max(self.bytes + next.reach),
            breaks: self.breaks + next.breaks,
            troubles: self.troubles + next.troubles,
            net: self.net + next.net,
            floor: self.floor.min(self.net + next.floor),
            key: self.key.min(2 * i64::from(self.net) + next.key),
        }
    }
}

/// How many lines end within `bytes`: at `\n`, or at a `\r` that none follows.
pub(crate) fn count_breaks(text: &[u8], bytes: Range<usize>) -> u32 {
    // Sums of single bytes are what the compiler makes vector code of.
    let count = |wanted| {
        let within = |block: &[u8]| block.iter().map(|&it| u8::from(it == wanted)).sum::<u8>();
        text[bytes.clone()].chunks(192).map(|block| u32::from(within(block))).sum::<u32>()
    };
    let is_lone = |&at: &usize| text[at] == b'\r' && text.get(at + 1) != Some(&b'\n');
    count(b'\n') + if count(b'\r') == 0 { 0 } else { bytes.filter(is_lone).count() as u32 }
}

#[derive(Clone)]
pub(crate) struct Rope(Shared<Piece>);

struct Piece {
    sum: Sum,
    height: u8,
    body: Body,
}

enum Body {
    Leaf(Box<Chunk>),
    Pair(Rope, Rope),
}

/// A chunk in its place.
#[derive(Clone, Copy)]
pub(crate) struct Leaf<'a> {
    pub chunk: &'a Chunk,
    pub rope: &'a Rope,
    pub start: usize,
    pub index: u32,
    pub depth: i32,
}

impl Leaf<'_> {
    #[inline]
    pub fn end(self) -> usize {
        self.start + self.rope.sum().bytes
    }

    /// The slot beneath those that it leaves standing.
    #[inline]
    pub fn floor(self) -> i32 {
        self.depth + self.rope.sum().floor
    }

    #[inline]
    pub fn last_depth(self) -> i32 {
        self.depth + self.rope.sum().net
    }
}

impl Rope {
    pub fn of(chunk: Chunk, sum: Sum) -> Self {
        Self(Shared::new(Piece { sum, height: 0, body: Body::Leaf(Box::new(chunk)) }))
    }

    #[inline]
    pub fn sum(&self) -> &Sum {
        &self.0.sum
    }

    /// How many of its first chunks, or else of its last, `other` has too.
    pub fn shared_chunks<const BACKWARDS: bool>(&self, other: &Self) -> u32 {
        let (mut sides, mut count) = ([Vec::from([self]), Vec::from([other])], 0);
        while let (Some(&one), Some(&other)) = (sides[0].last(), sides[1].last()) {
            if Shared::ptr_eq(&one.0, &other.0) {
                count += one.sum().chunks;
                sides.iter_mut().for_each(|side| _ = side.pop());
                continue;
            }
            let side = &mut sides[usize::from(one.sum().chunks < other.sum().chunks)];
            let Some(Body::Pair(left, right)) = side.pop().map(|rope| &rope.0.body) else { break };
            side.extend(if BACKWARDS { [left, right] } else { [right, left] });
        }
        count
    }

    /// All of `parts` in a row.
    pub fn concat(parts: &[Self]) -> Option<Self> {
        match parts {
            [] | [_] => parts.first().cloned(),
            _ => {
                let (left, right) = parts.split_at(parts.len() / 2);
                Some(Self::concat(left)?.join(Self::concat(right)?))
            }
        }
    }

    /// Adds to `parts` the few subtrees that make up these chunks.
    pub fn slice(&self, chunks: Range<u32>, parts: &mut Vec<Self>) {
        match &self.0.body {
            _ if chunks.is_empty() => {}
            Body::Pair(left, right) if chunks != (0..self.sum().chunks) => {
                let middle = left.sum().chunks;
                left.slice(chunks.start..chunks.end.min(middle), parts);
                let past = |index: u32| index.saturating_sub(middle);
                right.slice(past(chunks.start)..past(chunks.end), parts);
            }
            _ => parts.push(self.clone()),
        }
    }

    fn pair(self, right: Self) -> Self {
        let (sum, height) = (self.sum().then(*right.sum()), 1 + self.0.height.max(right.0.height));
        Self(Shared::new(Piece { sum, height, body: Body::Pair(self, right) }))
    }

    fn halves(&self) -> (Self, Self) {
        match &self.0.body {
            Body::Pair(left, right) => (left.clone(), right.clone()),
            Body::Leaf(_) => unreachable!("only the higher of two ropes is taken apart"),
        }
    }

    fn join(self, right: Self) -> Self {
        if self.0.height > right.0.height + 1 {
            let (outer, inner) = self.halves();
            outer.balance(inner.join(right))
        } else if right.0.height > self.0.height + 1 {
            let (inner, outer) = right.halves();
            self.join(inner).balance(outer)
        } else {
            self.pair(right)
        }
    }

    /// Joins ropes whose heights differ by two at most.
    fn balance(self, right: Self) -> Self {
        if self.0.height > right.0.height + 1 {
            let (outer, inner) = self.halves();
            if outer.0.height >= inner.0.height {
                return outer.pair(inner.pair(right));
            }
            let (first, second) = inner.halves();
            outer.pair(first).pair(second.pair(right))
        } else if right.0.height > self.0.height + 1 {
            let (inner, outer) = right.halves();
            if outer.0.height >= inner.0.height {
                return self.pair(inner).pair(outer);
            }
            let (first, second) = inner.halves();
            self.pair(first).pair(second.pair(outer))
        } else {
            self.pair(right)
        }
    }

    /// The last chunk for which `has_come` holds of all that precedes it, or else the first; and
    /// the sum of what precedes it.
    #[inline]
    pub fn seek(&self, has_come: impl Fn(&Sum) -> bool) -> (Leaf<'_>, Sum) {
        let (mut rope, mut before) = (self, Sum::default());
        loop {
            match &rope.0.body {
                Body::Leaf(chunk) => return (rope.placed(chunk, &before), before),
                Body::Pair(left, right) => match before.then(*left.sum()) {
                    further if has_come(&further) => (rope, before) = (right, further),
                    _ => rope = left,
                },
            }
        }
    }

    pub fn leaf(&self, index: u32) -> Option<Leaf<'_>> {
        (index < self.sum().chunks).then(|| self.seek(|before| before.chunks <= index).0)
    }

    /// The first chunk from `from` on that passes `test`. That is given the sums of what precedes a
    /// run of chunks and of the run, and must hold if it does for any of them.
    pub fn first(&self, from: u32, test: &impl Fn(&Sum, &Sum) -> bool) -> Option<Leaf<'_>> {
        self.search::<false>(Sum::default(), &(from..u32::MAX), test)
    }

    /// The last such chunk before `to`.
    pub fn last(&self, to: u32, test: &impl Fn(&Sum, &Sum) -> bool) -> Option<Leaf<'_>> {
        self.search::<true>(Sum::default(), &(0..to), test)
    }

    fn search<const BACKWARDS: bool>(
        &self,
        before: Sum,
        within: &Range<u32>,
        test: &impl Fn(&Sum, &Sum) -> bool,
    ) -> Option<Leaf<'_>> {
        let overlaps =
            before.chunks < within.end && before.chunks + self.sum().chunks > within.start;
        match &self.0.body {
            _ if !overlaps || !test(&before, self.sum()) => None,
            Body::Leaf(chunk) => Some(self.placed(chunk, &before)),
            Body::Pair(left, right) => {
                let left_half = || left.search::<BACKWARDS>(before, within, test);
                let right_half =
                    || right.search::<BACKWARDS>(before.then(*left.sum()), within, test);
                if BACKWARDS {
                    right_half().or_else(left_half)
                } else {
                    left_half().or_else(right_half)
                }
            }
        }
    }

    /// The symbol in `slot` as the stack stood before the chunk `index`, and the chunk that began it.
    pub fn standing(&self, index: u32, slot: i32) -> Option<(Leaf<'_>, Standing)> {
        let leaf = self.last(index, &|before, run| before.net + run.floor < slot)?;
        Some((leaf, *leaf.chunk.exit.standing.get((slot - leaf.floor() - 1) as usize)?))
    }

    /// The stack after `leaf` from the top down, each symbol with the start of its chunk.
    pub fn stack_after<'a>(&'a self, leaf: Leaf<'a>) -> impl Iterator<Item = (usize, Standing)> {
        let (mut leaf, slots) = (leaf, 1..=leaf.last_depth());
        slots.rev().map_while(move |slot| {
            if slot <= leaf.floor() {
                leaf = self.standing(leaf.index, slot)?.0;
            }
            Some((leaf.start, leaf.chunk.exit.standing[(slot - leaf.floor() - 1) as usize]))
        })
    }

    #[inline]
    fn placed<'a>(&'a self, chunk: &'a Chunk, before: &Sum) -> Leaf<'a> {
        Leaf { chunk, rope: self, start: before.bytes, index: before.chunks, depth: before.net }
    }
}
