//! The stack of lexer modes.

use super::ModeChange;
use alloc::vec::Vec;

/// So many modes can be left open before the stack allocates.
const SHALLOW: usize = 8;

#[derive(Clone)]
pub(super) struct Modes {
    pub current: u32,
    /// How many modes there are to return to.
    pub depth: usize,
    shallow: [u32; SHALLOW],
    deep: Vec<u32>,
}

impl Modes {
    #[inline]
    pub const fn new() -> Self {
        Self { current: 0, depth: 0, shallow: [0; SHALLOW], deep: Vec::new() }
    }

    /// A pop with nothing to return to does nothing: a stray bracket is for the parser to report.
    #[inline]
    pub fn change(&mut self, change: ModeChange) {
        match change {
            ModeChange::Push(mode) => {
                match self.shallow.get_mut(self.depth) {
                    Some(slot) => *slot = self.current,
                    None => self.deep.push(self.current),
                }
                self.current = mode;
                self.depth += 1;
            }
            ModeChange::Pop if self.depth > 0 => {
                self.depth -= 1;
                self.current = self.deep.pop().unwrap_or_else(|| self.shallow[self.depth]);
            }
            ModeChange::Pop => {}
        }
    }
}
