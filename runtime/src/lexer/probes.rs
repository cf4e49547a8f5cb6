//! Small automata beside the lexer's own: for what follows a token, and for text that repeats.
//!
//! They share one [`DfaTables`], in which each is a mode with one pattern.

use super::tables::{DEAD, DfaTables};
use alloc::vec::Vec;
use core::ops::Range;

/// A trailing context is sought in so many bytes, which keeps lexing linear whatever its pattern.
pub const LONGEST_CONTEXT: usize = 4096;

impl DfaTables<'_> {
    /// Whether the text at `at` starts with a match of `probe`.
    #[inline(never)]
    pub fn comes_next(&self, probe: u32, input: &[u8], at: usize) -> bool {
        let near = &input[..input.len().min(at + LONGEST_CONTEXT)];
        self.ends(probe, near, at).next().is_some()
    }

    /// The group within a match. `probe` is what precedes it, and the next two are the group and
    /// what follows it. Each of them takes as much as it can, in that order.
    #[inline(never)]
    pub fn capture(&self, probe: u32, input: &[u8], matched: Range<usize>) -> Option<Range<usize>> {
        let input = &input[..matched.end];
        let group_from = |start| {
            let fits = |&end: &usize| self.ends(probe + 2, input, end).last() == Some(matched.end);
            Some(start..self.longest_that(probe + 1, input, start, |end| Some(end).filter(fits))?)
        };
        self.longest_that(probe, input, matched.start, group_from)
    }

    /// Where the token ends that `matched` opens: after `before`, its group again, and `after`.
    #[inline(never)]
    pub fn closing(
        &self,
        probe: u32,
        input: &[u8],
        matched: Range<usize>,
        [before, after]: [&[u8]; 2],
    ) -> Option<usize> {
        let from = matched.end;
        let parts = [before, &input[self.capture(probe, input, matched)?], after];
        Some(from + end_of_first(parts, &input[from..])?)
    }

    /// What `then` makes of the longest match for which it gives anything.
    fn longest_that<T>(
        &self,
        probe: u32,
        input: &[u8],
        at: usize,
        then: impl Fn(usize) -> Option<T>,
    ) -> Option<T> {
        // The longest nearly always does, and needs no list.
        then(self.ends(probe, input, at).last()?).or_else(|| {
            Vec::from_iter(self.ends(probe, input, at)).into_iter().rev().find_map(then)
        })
    }

    /// Where the matches from `at` end, shortest first.
    fn ends(&self, probe: u32, input: &[u8], at: usize) -> impl Iterator<Item = usize> {
        let start = (self.starts.get_seldom(probe as usize) as usize, at);
        let path = core::iter::successors(Some(start), |&(state, at)| {
            let (class, end) = self.read(input, at)?;
            Some((self.step(state, class), end)).filter(|&(next, _)| next != DEAD)
        });
        path.filter(|&(state, _)| self.accepts.get(state) != 0).map(|(_, end)| end)
    }
}

/// Where the parts first stand in a row in `text`. A rolling hash, after Karp and Rabin, keeps
/// that linear however long they are.
fn end_of_first(parts: [&[u8]; 3], text: &[u8]) -> Option<usize> {
    const BASE: u64 = 0x1000_0000_01B3;
    let roll = |hash: u64, &byte: &u8| hash.wrapping_mul(BASE).wrapping_add(byte.into());
    let wanted = || parts.iter().copied().flatten();
    let (length, goal) = (wanted().count(), wanted().fold(0, roll));
    let oldest_weight = BASE.wrapping_pow(length as u32);
    let (mut hash, mut end) = (text.get(..length)?.iter().fold(0, roll), length);
    while hash != goal || !wanted().eq(&text[end - length..end]) {
        let oldest = oldest_weight.wrapping_mul((*text.get(end - length)?).into());
        hash = roll(hash, text.get(end)?).wrapping_sub(oldest);
        end += 1;
    }
    Some(end)
}
