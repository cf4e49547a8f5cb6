//! The parser's stack of states and spans. Values lie on stacks of their own, one for each type.

use crate::tables::{State, Symbol, Tables};
use alloc::vec::Vec;
use core::ops::Range;

/// A symbol on the stack.
#[derive(Clone, Copy, Default)]
pub(crate) struct Entry {
    /// The state beneath the symbol. A reduction leaves it in place, as its result lies on it too.
    pub under: State,
    pub start: usize,
    /// Kept up for a nonterminal only if the actions ask for spans.
    pub end: usize,
}

/// The part of a stack that changes at every step, and so stays in registers.
#[derive(Clone, Copy)]
pub(crate) struct Cursor {
    pub top: State,
    pub depth: usize,
}

/// The memory of a stack, which one parse hands on to the next.
#[derive(Default)]
pub(crate) struct Stack {
    /// Those past the cursor's depth are stale, but not erased: see [`Self::rewind`].
    pub entries: Vec<Entry>,
    /// The states that empty rules have overwritten since the last shift, by position.
    pub overwritten: Vec<(usize, State)>,
    /// Room for trials.
    pub scratch: Vec<State>,
    /// Where the last token that was shifted ends.
    pub last_end: usize,
    max_depth: usize,
}

impl Stack {
    #[inline]
    pub fn reset(&mut self, max_depth: usize) {
        self.entries.truncate(max_depth);
        self.last_end = 0;
        self.max_depth = max_depth;
    }

    pub fn max_depth(&self) -> usize {
        self.max_depth
    }

    /// Puts `entry` past all others, unless that is beyond the limit.
    #[cold]
    #[inline(never)]
    pub fn grow(&mut self, entry: Entry) -> bool {
        let depth = self.entries.len();
        self.entries.resize((2 * depth).max(32).min(self.max_depth), entry);
        depth < self.entries.len()
    }

    /// Gives the states back as they stood after the last shift, before any reduction that a
    /// wrong token caused.
    pub fn rewind(&mut self) {
        while let Some((position, state)) = self.overwritten.pop() {
            self.entries[position].under = state;
        }
    }

    #[inline]
    pub fn view(&self, cursor: Cursor) -> View<'_> {
        View { entries: &self.entries[..cursor.depth], top: cursor.top }
    }
}

/// A stack to look at.
#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    pub entries: &'a [Entry],
    pub top: State,
}

impl View<'_> {
    /// This stack, and what is left of it after each pop.
    pub fn descend(self) -> impl Iterator<Item = Self> {
        core::iter::successors(Some(self), |view| {
            let (last, entries) = view.entries.split_last()?;
            Some(View { entries, top: last.under })
        })
    }

    /// The symbols from the top down.
    pub fn symbols(self, tables: &Tables) -> impl Iterator<Item = (Symbol, Entry)> {
        self.descend()
            .filter_map(|view| Some((*view.entries.last()?, view.top)))
            .map(|(entry, state)| (tables.symbol(state), entry))
    }
}

/// The stack as a reduction sees it. Symbols are counted from the top: 1 is the last.
#[derive(Clone, Copy)]
pub struct Handle<'a> {
    pub(crate) stack: &'a Stack,
    pub(crate) depth: usize,
}

impl Handle<'_> {
    /// The bytes of one token.
    #[inline(always)]
    pub fn token(self, from_top: usize) -> Range<usize> {
        let entry = &self.stack.entries[self.depth - from_top];
        entry.start..entry.end
    }

    /// The bytes of `count` symbols from `from_top` on. Empty ones add no white space.
    #[inline(always)]
    pub fn span(self, from_top: usize, count: usize) -> Range<usize> {
        let first = self.depth - from_top;
        let entries = &self.stack.entries[..first + count];
        // An empty symbol lies at the end of what came before it.
        let end = entries.last().map_or(0, |last| last.end);
        let filled = entries[first..].iter().find(|entry| entry.start < entry.end);
        filled.map_or(end, |entry| entry.start)..end
    }
}
