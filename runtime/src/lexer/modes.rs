//! The stack of lexer modes.

use super::ModeChange;
use crate::cactus::Cactus;
use core::cmp::Ordering;

#[derive(Clone)]
pub(super) struct Modes {
    pub current: u32,
    /// Those to return to.
    pub outer: Cactus<u32, 8>,
    last_change: Change,
}

/// How things stood before the match that starts at `at` changed the mode.
#[derive(Clone, Copy)]
struct Change {
    at: usize,
    mode: u32,
    depth: usize,
}

/// The place of a change that no token made.
pub(super) const NOWHERE: usize = usize::MAX;

impl Modes {
    #[inline]
    pub const fn new() -> Self {
        let last_change = Change { at: NOWHERE, mode: 0, depth: 0 };
        Self { current: 0, outer: Cactus::new(0), last_change }
    }

    /// How many modes there are to return to.
    #[inline]
    pub fn depth(&self) -> usize {
        self.outer.len()
    }

    /// A pop with nothing to return to does nothing: a stray bracket is for the parser to report.
    #[inline]
    pub fn change(&mut self, at: usize, change: ModeChange) {
        self.last_change = Change { at, mode: self.current, depth: self.depth() };
        self.current = match change {
            ModeChange::Push(mode) => {
                self.outer.push(self.current);
                mode
            }
            ModeChange::Pop => self.outer.pop().unwrap_or(self.current),
            ModeChange::Switch(mode) => mode,
        };
    }

    /// Takes back the change that the last token, which starts at `start`, has made.
    pub fn undo(&mut self, start: usize) {
        let Change { at, mode, depth } = self.last_change;
        if at == start {
            let inverse = match self.depth().cmp(&depth) {
                Ordering::Greater => ModeChange::Pop,
                Ordering::Less => ModeChange::Push(mode),
                Ordering::Equal => ModeChange::Switch(mode),
            };
            self.change(NOWHERE, inverse);
        }
    }

    /// The mode in which the last token, which starts at `start`, was read.
    pub fn at(&self, start: usize) -> u32 {
        if self.last_change.at == start { self.last_change.mode } else { self.current }
    }
}
