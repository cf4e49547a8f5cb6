//! What a syntax tree needs of the lexer: its state as words, and its automaton for the skips.

use super::tables::DEAD;
use super::{DfaCandidate, DfaTables, Scanner};
use alloc::vec::Vec;

/// A state with a deeper stack is not kept, lest each chunk of a tree hold a copy.
pub(crate) const DEEPEST_KEPT: usize = 64;

/// Takes a word off the end.
pub(crate) fn take_word(words: &mut &[u32]) -> u32 {
    words.split_off_last().copied().unwrap_or(0)
}

impl Scanner {
    pub(crate) fn pause(&self, words: &mut Vec<u32>) -> bool {
        let (mut outer, depth) = (self.modes.outer.clone(), self.modes.depth());
        if depth <= DEEPEST_KEPT {
            words.extend(core::iter::from_fn(|| outer.pop()));
            words.extend([depth as u32, self.mode(), self.unfinished.is_some().into()]);
        }
        depth <= DEEPEST_KEPT
    }

    /// For a new scanner.
    pub(crate) fn go_on(&mut self, words: &mut &[u32]) {
        self.unfinished = (take_word(words) != 0).then_some(0);
        self.modes.current = take_word(words);
        (0..take_word(words)).for_each(|_| self.modes.outer.push(take_word(words)));
    }

    /// A scan that stops on a trail depends on all that the trail's own scan has seen.
    #[inline]
    pub(crate) fn take_reach(&mut self) -> usize {
        let kept = if self.trails.is_empty() { 0 } else { self.reach };
        core::mem::replace(&mut self.reach, kept)
    }
}

impl DfaTables<'_> {
    /// Visits each state on the way from `at`, with the offset at which it is reached.
    #[inline]
    pub(crate) fn walk(
        &self,
        mode: u32,
        input: &[u8],
        mut at: usize,
        mut visit: impl FnMut(usize, usize),
    ) {
        let mut state = self.starts.get(mode as usize) as usize;
        while let Some((class, end)) = self.read(input, at).filter(|_| state != DEAD) {
            (state, at) = (self.step(state, class), end);
            visit(state, at);
        }
    }

    pub(crate) fn matches(&self, state: usize) -> impl Iterator<Item = DfaCandidate> {
        self.candidates(self.accepts.get(state))
    }
}
