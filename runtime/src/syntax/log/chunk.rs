//! Some hundred records that never change, and what the parser needs to go on after them.

use crate::error::SyntaxError;
use crate::recovery::Course;
use crate::tables::State;
use alloc::{boxed::Box, vec::Vec};
use core::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Tag {
    Token,
    /// A token that a repair made up.
    Missing,
    /// A reduction that makes a node.
    Node,
    /// One that leaves its symbols to the next node round them.
    Hidden,
}

/// The `head` of a reduction whose first token lies in an earlier chunk.
pub(crate) const EARLIER: i32 = -1;

/// A shift, or a reduction that covers a token. Offsets and slots are relative to the chunk.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Record([i32; 4]);

impl Record {
    #[inline(always)]
    pub fn new(tag: Tag, number: u32, slot: i32, head: i32, end: i32) -> Self {
        Self([(4 * number + tag as u32) as i32, slot, head, end])
    }

    #[inline(always)]
    pub fn tag(self) -> Tag {
        [Tag::Token, Tag::Missing, Tag::Node, Tag::Hidden][self.0[0] as usize % 4]
    }

    #[inline(always)]
    pub fn is_token(self) -> bool {
        matches!(self.tag(), Tag::Token | Tag::Missing)
    }

    /// The terminal or the rule.
    #[inline(always)]
    pub fn number(self) -> usize {
        self.0[0] as usize / 4
    }

    #[inline(always)]
    pub fn slot(self) -> i32 {
        self.0[1]
    }

    /// A token's start; the position of a reduction's first token, or [`EARLIER`].
    #[inline(always)]
    pub fn head(self) -> i32 {
        self.0[2]
    }

    #[inline(always)]
    pub fn end(self) -> usize {
        self.0[3] as usize
    }

    /// A reduction is the lesser, the further down it reaches. In one slot a node is less than a
    /// hidden one, so that a search for an ancestor passes over the spine of a list.
    #[inline(always)]
    pub fn key(self) -> i64 {
        2 * i64::from(self.slot()) + i64::from(self.tag() == Tag::Hidden)
    }
}

/// Only huge tokens and long runs of reductions need the wide form.
pub(crate) enum Records {
    Narrow(Box<[[i16; 4]]>),
    Wide(Box<[Record]>),
}

impl From<&[Record]> for Records {
    fn from(records: &[Record]) -> Self {
        let numbers = records.iter().flat_map(|record| record.0);
        match numbers.fold(0, |bits, number| bits | number.wrapping_add(1 << 15)) >> 16 {
            0 => Self::Narrow(records.iter().map(|it| it.0.map(|number| number as i16)).collect()),
            _ => Self::Wide(records.into()),
        }
    }
}

/// A symbol that a chunk has begun, and left on the stack.
#[derive(Clone, Copy)]
pub(crate) struct Standing {
    pub under: State,
    /// The position of its first token.
    pub first: u32,
    /// As the stack has them, but relative to the chunk. An `error` symbol may start before that.
    pub start: i32,
    pub end: i32,
}

/// The state of parser and lexer after a chunk.
pub(crate) struct Exit {
    /// From the bottom up.
    pub standing: Box<[Standing]>,
    pub top: State,
    /// None where the lexer's state cannot be kept.
    pub lexer: Option<Box<[u32]>>,
}

/// The errors of a chunk. Their offsets are absolute, so that chunk is never moved.
#[derive(Clone, Default)]
pub(crate) struct Trouble {
    pub errors: Vec<SyntaxError>,
    /// The text that the parser was not given, in order.
    pub deleted: Vec<Range<usize>>,
    pub course: Course,
}

impl Trouble {
    /// What is left of it for the chunk that starts at `offset`.
    pub fn after(&self, offset: usize) -> Self {
        let deleted = self.deleted.iter().filter(|span| span.start >= offset).cloned().collect();
        Self { errors: Vec::new(), deleted, course: self.course.clone() }
    }
}

/// It ends just after a shift, so that no lookahead of the parser crosses its edge.
pub(crate) struct Chunk {
    pub records: Records,
    /// The positions of the reductions that begin [`EARLIER`], but for those that extend a list.
    /// Their slots never rise.
    pub closers: Box<[u32]>,
    /// The states that it read from the stack, with the top last. None if it may have read any.
    pub needs: Option<Box<[State]>>,
    pub exit: Exit,
    pub trouble: Option<Box<Trouble>>,
}

impl Chunk {
    #[inline(always)]
    pub fn len(&self) -> usize {
        match &self.records {
            Records::Narrow(records) => records.len(),
            Records::Wide(records) => records.len(),
        }
    }

    #[inline(always)]
    pub fn record(&self, position: usize) -> Record {
        match &self.records {
            Records::Narrow(records) => Record(records[position].map(i32::from)),
            Records::Wide(records) => records[position],
        }
    }

    /// The position of the first record from `from` on that passes `test`.
    #[inline(always)]
    pub fn find(&self, from: usize, mut test: impl FnMut(Record) -> bool) -> Option<usize> {
        let found = match &self.records {
            Records::Narrow(records) => {
                records[from..].iter().position(|record| test(Record(record.map(i32::from))))
            }
            Records::Wide(records) => records[from..].iter().position(|&record| test(record)),
        };
        found.map(|offset| from + offset)
    }

    /// The position of the first reduction of an earlier chunk's symbols whose key is at most `key`.
    pub fn closer(&self, key: i64) -> Option<usize> {
        let key_at = |position: &u32| self.record(*position as usize).key();
        let above = self.closers.partition_point(|each| key_at(each) >> 1 > key >> 1);
        self.closers[above..].iter().find(|each| key_at(each) <= key).map(|&each| each as usize)
    }
}
