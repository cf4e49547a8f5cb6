//! What lies between tokens is not stored. It is cut into pieces when someone asks.

use super::SyntaxTree;
use super::log::Entry;
use super::shapes::Shapes;
use crate::lexer::{DfaTables, ModeChange};
use alloc::vec::Vec;
use core::ops::Range;

/// A skip, or text that the parser was not given.
#[derive(Clone, Copy)]
pub(super) struct Piece {
    pub start: usize,
    pub end: usize,
    pub kind: u32,
}

impl SyntaxTree {
    /// The pieces of the gap before `token`.
    pub(super) fn pieces<'a>(&'a self, token: Entry<'a>) -> impl Iterator<Item = Piece> {
        let Range { start, end } = token.gap();
        let piece = move |start| (start < end).then(|| self.piece(token, start..end));
        core::iter::successors(piece(start), move |last| piece(last.end))
    }

    /// The first piece of `rest`, which is what is left of the gap before `token`.
    #[inline]
    pub(super) fn piece(&self, token: Entry, mut rest: Range<usize>) -> Piece {
        let (start, text) = (rest.start, self.text.as_bytes());
        if let Some(trouble) = &token.leaf.chunk.trouble {
            let passed = trouble.deleted.partition_point(|deleted| deleted.end <= start);
            match trouble.deleted.get(passed) {
                Some(deleted) if deleted.start == start && deleted.end <= rest.end => {
                    return Piece { start, end: deleted.end, kind: Shapes::ERROR };
                }
                Some(deleted) if deleted.start > start => rest.end = rest.end.min(deleted.start),
                _ => {}
            }
        }
        let Some(kind) = self.shapes.blank(text[start]) else {
            let (kind, end) = self.language.skip(&self.text, rest);
            return Piece { start, end, kind };
        };
        let run = text[rest].iter().take_while(|&&byte| self.shapes.blank(byte) == Some(kind));
        Piece { start, end: start + run.count(), kind }
    }
}

impl Shapes {
    #[inline(always)]
    fn blank(&self, byte: u8) -> Option<u32> {
        match byte {
            b' ' => Some(self.blanks[0]),
            b'\t' => Some(self.blanks[1]),
            b'\n' => Some(self.blanks[2]),
            b'\r' => Some(self.blanks[3]),
            _ => None,
        }
    }
}

/// A lexer that reads only skips.
pub struct Skips<'a> {
    shapes: &'a Shapes,
    dfa: &'a DfaTables<'a>,
    input: &'a [u8],
    finish: &'a dyn Fn(u32, Range<usize>) -> Option<usize>,
}

impl<'a> Skips<'a> {
    pub fn new(
        shapes: &'a Shapes,
        dfa: &'a DfaTables<'a>,
        input: &'a [u8],
        finish: &'a dyn Fn(u32, Range<usize>) -> Option<usize>,
    ) -> Self {
        Self { shapes, dfa, input, finish }
    }

    /// The kind and the end of the skip with which `gap` starts.
    ///
    /// The lexer's mode is not kept, so this is the skip of the first mode that has one. If none
    /// has, as in a here-document that is skipped, it is the rest of the line.
    pub fn first(&self, gap: Range<usize>) -> (u32, usize) {
        let whole = |mode| {
            let (kind, end, change) = self.longest(mode, gap.clone())?;
            match change {
                Some(ModeChange::Push(inner)) => Some((kind, self.leave(inner, end..gap.end))),
                _ => Some((kind, end)),
            }
        };
        self.dfa.starts.iter().zip(0..).find_map(|(_, mode)| whole(mode)).unwrap_or_else(|| {
            let line = self.input[gap.clone()].iter().take_while(|it| !matches!(it, b'\n' | b'\r'));
            (self.shapes.other_skip(), gap.start + line.count().max(1))
        })
    }

    /// Where the skips from the start of `rest` have popped `mode` again.
    fn leave(&self, mode: u32, mut rest: Range<usize>) -> usize {
        let mut modes = Vec::from([mode]);
        while let Some(mode) = modes.pop()
            && let Some((_, end, change)) = self.longest(mode, rest.clone())
        {
            rest.start = end;
            match change {
                None => modes.push(mode),
                Some(ModeChange::Push(inner)) => modes.extend([mode, inner]),
                Some(ModeChange::Switch(other)) => modes.push(other),
                Some(ModeChange::Pop) => {}
            }
        }
        rest.start
    }

    fn longest(&self, mode: u32, gap: Range<usize>) -> Option<(u32, usize, Option<ModeChange>)> {
        let mut found = None;
        self.dfa.walk(mode, &self.input[..gap.end], gap.start, |state, end| {
            if self.shapes.skips[state] != 0 {
                found = Some((state, end));
            }
        });
        let (state, end) = found?;
        let skip = self.dfa.matches(state).find(|each| each.terminal.is_none());
        let hook = skip.and_then(|skip| skip.hook);
        let end = hook.map_or(Some(end), |hook| (self.finish)(hook, gap.start..end))?;
        Some((self.shapes.skips[state], end.min(gap.end), skip.and_then(|skip| skip.change)))
    }
}
