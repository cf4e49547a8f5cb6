//! The parser's stack of states and spans. Values lie on stacks of their own, one for each type.

use crate::error::Rewording;
use crate::memo::Memo;
use crate::tables::{State, Symbol, Tables};
use alloc::vec::Vec;
use core::cell::Cell;
use core::ops::Range;

/// A symbol on the stack.
#[derive(Clone, Copy, Default)]
pub(crate) struct Entry {
    /// [`Self::under`], and [`SEEN`]. They share a word, so that a push clears the mark for free.
    marked_state: u64,
    pub start: usize,
    /// Kept up for a nonterminal only if the actions ask for spans.
    pub end: usize,
}

/// Marks an entry that has stayed since the memo was last brought up to date.
const SEEN: u64 = 1 << 32;

impl Entry {
    #[inline(always)]
    pub fn new(under: State, start: usize, end: usize) -> Self {
        Self { marked_state: under.0.into(), start, end }
    }

    /// The state beneath the symbol. A reduction leaves it in place, as its result lies on it too.
    #[inline(always)]
    pub fn under(&self) -> State {
        State(self.marked_state as u32)
    }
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
    pub memo: Memo,
    /// The memory of a scout's entries.
    spare: Vec<Entry>,
    /// Where the last token that was shifted ends.
    pub last_end: usize,
    max_depth: usize,
    /// What the errors on this stack are to go through.
    pub rewordings: &'static [Rewording],
}

impl Stack {
    #[inline]
    pub fn reset(&mut self, max_depth: usize) {
        self.entries.truncate(max_depth);
        self.memo.doubt_above(0);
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
        self.entries.resize((depth + depth.clamp(32, 256)).min(self.max_depth), entry);
        depth < self.entries.len()
    }

    /// Gives the states back as they stood after the last shift, before any reduction that a
    /// wrong token caused.
    pub fn rewind(&mut self) {
        while let Some((position, state)) = self.overwritten.pop() {
            self.entries[position].marked_state = state.0.into();
            self.memo.doubt_above(position);
        }
    }

    /// Makes this stack like `real`, by copying what either has changed since the last time.
    pub fn mirror(&mut self, real: &mut Self, cursor: Cursor) {
        real.view(cursor);
        if self.entries.is_empty() {
            self.entries = core::mem::take(&mut real.spare);
        }
        let (kept, depth) = (self.memo.mirrored.min(real.memo.mirrored), cursor.depth);
        self.entries.truncate(kept);
        self.entries.extend_from_slice(&real.entries[kept..depth]);
        self.memo.doubt_above(kept);
        self.view(cursor);
        (self.memo.mirrored, real.memo.mirrored) = (depth, depth);
        (self.last_end, self.max_depth) = (real.last_end, real.max_depth);
        self.rewordings = real.rewordings;
    }

    /// Gives a mirror's memory to `real`, for the next parse.
    pub fn hand_back(&mut self, real: &mut Self) {
        real.spare = core::mem::take(self).entries;
    }

    /// Shows the states as they stood at `before`, and then puts them back as they are.
    pub fn with_rewound<R>(&mut self, before: Cursor, look: impl FnOnce(View) -> R) -> R {
        let now = self
            .overwritten
            .iter()
            .map(|&(position, _)| (position, self.entries[position].under()));
        let now = now.collect();
        self.rewind();
        let result = look(self.view(before));
        self.overwritten = now;
        self.rewind();
        result
    }

    /// Its cost is in proportion to the entries that have been pushed since the last.
    #[inline(never)]
    pub fn view(&mut self, cursor: Cursor) -> View<'_> {
        let (entries, mut kept) = (&mut self.entries[..cursor.depth], cursor.depth);
        while kept > 0 && entries[kept - 1].marked_state & SEEN == 0 {
            kept -= 1;
            entries[kept].marked_state |= SEEN;
        }
        self.memo.update(kept, cursor.depth);
        View {
            entries,
            top: cursor.top,
            memo: Cell::from_mut(&mut self.memo),
            rewordings: self.rewordings,
        }
    }
}

/// A stack to look at.
#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    pub entries: &'a [Entry],
    pub top: State,
    pub memo: &'a Cell<Memo>,
    pub rewordings: &'static [Rewording],
}

impl View<'_> {
    /// What is left of this stack with only its first `depth` symbols.
    pub fn cut(self, depth: usize) -> Self {
        let top = self.entries.get(depth).map_or(self.top, Entry::under);
        Self { entries: &self.entries[..depth], top, ..self }
    }

    /// This stack, and what is left of it after each pop.
    pub fn descend(self) -> impl Iterator<Item = Self> {
        (0..=self.entries.len()).rev().map(move |depth| self.cut(depth))
    }

    /// The symbol at `position` from the bottom.
    pub fn symbol(self, tables: &Tables, position: usize) -> Symbol {
        tables.symbol(self.cut(position + 1).top)
    }
}

/// Gives `work` the memo of a [`View`].
#[inline(always)]
pub(crate) fn lend<R>(cell: &Cell<Memo>, work: impl FnOnce(&mut Memo) -> R) -> R {
    let mut memo = cell.take();
    let result = work(&mut memo);
    cell.set(memo);
    result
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
