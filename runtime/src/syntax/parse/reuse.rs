//! Which chunks of an old log hold for the edited text.
//!
//! One does if the edit lies outside all that it has looked at, and if the lexer's state and the
//! states that it has read from the stack are as they were. A repair after the edit is made again,
//! since it may depend on any of the text before it.

use super::Edit;
use crate::syntax::log::{Leaf, Rope};
use crate::tables::State;
use alloc::vec::Vec;
use core::ops::Range;

#[derive(Clone, Copy)]
pub(super) struct Old<'a> {
    pub log: &'a Rope,
    pub edit: Edit,
}

impl<'a> Old<'a> {
    /// The first chunk from `from` on that has looked at the edit or past it. The last one has.
    pub fn first_affected(self, from: u32) -> u32 {
        let found = self.log.first(from, &|before, run| before.bytes + run.reach > self.edit.start);
        found.map_or(from, |leaf| leaf.index)
    }

    /// The next place past `offset` of the new text where a chunk of the old one starts.
    pub fn edge_after(self, offset: usize) -> usize {
        let Edit { start, old_end, new_end } = self.edit;
        let end_of = |offset| self.log.seek(|before| before.bytes <= offset).0.end();
        let edge = match (offset < start).then(|| end_of(offset)).filter(|&end| end < start) {
            Some(end) => end,
            None => end_of(offset.max(new_end) - new_end + old_end) - old_end + new_end,
        };
        if edge > offset { edge } else { usize::MAX }
    }

    /// The chunk that starts at `offset` of the new text, if the lexer was in this state there.
    pub fn chunk_at(self, offset: usize, lexer: &[u32]) -> Option<Leaf<'a>> {
        let Edit { start, old_end, new_end } = self.edit;
        let offset = if offset < start { offset } else { offset.checked_sub(new_end)? + old_end };
        let leaf = self.log.seek(|before| before.bytes <= offset).0;
        let before = self.log.leaf(leaf.index.checked_sub(1).filter(|_| leaf.start == offset)?)?;
        (before.chunk.exit.lexer.as_deref() == Some(lexer)).then_some(leaf)
    }

    /// The end of the run of chunks from `first` on that hold on a stack of `states`. Those are
    /// brought up to date as far as `sound`, which is lowered to the symbols that stay.
    pub fn take_from(self, first: Leaf<'a>, states: &mut Vec<State>, sound: &mut usize) -> u32 {
        let troubled = self.log.first(first.index, &|_, run| run.troubles > 0);
        let mut end = troubled.map_or(self.log.sum().chunks, |leaf| leaf.index);
        if first.start < self.edit.old_end {
            end = end.min(self.first_affected(first.index));
        }
        for leaf in (first.index..end).filter_map(|index| self.log.leaf(index)) {
            if self.had_stack(leaf, states) {
                let pops = |depth: i32| {
                    let lower = self.log.first(leaf.index, &|it, run| it.net + run.floor < depth);
                    lower.filter(|it| it.index < end).map(Leaf::floor)
                };
                let floors = core::iter::successors(Some(*sound as i32), |&depth| pops(depth));
                *sound = floors.last().unwrap_or(0) as usize;
                return end;
            }
            if !leaf.chunk.needs.as_ref().is_some_and(|needs| states.ends_with(needs)) {
                return leaf.index;
            }
            let (exit, kept) =
                (&leaf.chunk.exit, states.len() - 1 - (leaf.depth - leaf.floor()) as usize);
            states.truncate(kept);
            states.extend(exit.standing.iter().map(|it| it.under).chain([exit.top]));
            *sound = kept.min(*sound);
        }
        end
    }

    /// Whether the whole stack before `leaf` was `states`.
    fn had_stack(self, leaf: Leaf, states: &[State]) -> bool {
        leaf.depth as usize + 1 == states.len()
            && self.log.leaf(leaf.index - 1).is_some_and(|before| {
                let beneath = self.log.stack_after(before).map(|(_, it)| it.under);
                [before.chunk.exit.top].into_iter().chain(beneath).eq(states.iter().rev().copied())
            })
    }
}

/// The chunks that are done. They are made one rope only when that is needed.
#[derive(Default)]
pub(super) struct Prefix {
    parts: Vec<Rope>,
    chunks: u32,
}

impl Prefix {
    pub fn len(&self) -> u32 {
        self.chunks
    }

    pub fn push(&mut self, chunk: Rope) {
        self.parts.push(chunk);
        self.chunks += 1;
    }

    pub fn extend(&mut self, log: &Rope, chunks: Range<u32>) {
        self.chunks += chunks.len() as u32;
        log.slice(chunks, &mut self.parts);
    }

    pub fn rope(&mut self) -> Option<&Rope> {
        let whole = Rope::concat(&self.parts);
        self.parts.clear();
        self.parts.extend(whole);
        self.parts.first()
    }

    pub fn into_rope(self) -> Rope {
        Rope::concat(&self.parts).expect("a log ends with its root")
    }

    /// How many chunks can stay if the parser is to go on from before `offset`.
    pub fn before(&mut self, offset: usize) -> u32 {
        self.rope().map_or(0, |log| log.seek(|before| before.bytes < offset).0.index)
    }

    /// Keeps so many chunks. Gives the least depth to which the others have popped the stack.
    pub fn truncate(&mut self, chunks: u32) -> usize {
        let Some(log) = self.rope().filter(|log| log.sum().chunks > chunks).cloned() else {
            return usize::MAX;
        };
        *self = Self::default();
        self.extend(&log, 0..chunks);
        let dropped = (chunks..log.sum().chunks).filter_map(|index| log.leaf(index));
        dropped.map(|leaf| leaf.floor() as usize).min().unwrap_or(0)
    }
}
