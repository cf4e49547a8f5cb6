//! Lines and columns.

use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

/// The bytes between two positions that a [`Locator`] remembers.
const STRIDE: usize = 512;

/// A place in a text. Both numbers start at 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Position {
    /// Lines end at `\n`, `\r\n` or a lone `\r`.
    pub line: usize,
    /// In characters.
    pub column: usize,
}

impl Position {
    /// The position of a byte offset in `input`.
    pub fn of(input: impl AsRef<[u8]>, offset: usize) -> Self {
        let input = input.as_ref();
        Self::FIRST.after(input, 0..offset.min(input.len()))
    }

    const FIRST: Self = Self { line: 1, column: 1 };

    /// The position at the end of `bytes`, if this is the one at their start.
    fn after(mut self, input: &[u8], mut bytes: Range<usize>) -> Self {
        // Whole lines are only counted, in blocks whose count fits a byte: that makes vector code.
        if !input[bytes.clone()].contains(&b'\r')
            && let Some(last) = input[bytes.clone()].iter().rposition(|&byte| byte == b'\n')
        {
            let count = |block: &[u8]| block.iter().map(|&it| u8::from(it == b'\n')).sum::<u8>();
            let blocks = input[bytes.clone()].chunks(128).map(|block| usize::from(count(block)));
            self = Self { line: self.line + blocks.sum::<usize>(), column: 1 };
            bytes.start += last + 1;
        }
        for at in bytes {
            match input[at] {
                b'\r' if input.get(at + 1) == Some(&b'\n') => {}
                b'\n' | b'\r' => self = Self { line: self.line + 1, column: 1 },
                byte => self.column += usize::from(!is_continuation(byte)),
            }
        }
        self
    }
}

impl fmt::Display for Position {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "line {}, column {}", self.line, self.column)
    }
}

/// Finds positions in any order, so that many errors cost one pass over the input.
#[derive(Default)]
pub(super) struct Locator {
    /// The position after each stride so far.
    milestones: Vec<Position>,
}

impl Locator {
    pub fn locate(&mut self, input: &[u8], offset: usize) -> Position {
        let offset = offset.min(input.len());
        let strides = offset / STRIDE;
        for stride in self.milestones.len()..strides {
            let bytes = stride * STRIDE..(stride + 1) * STRIDE;
            self.milestones.push(self.start_of(stride).after(input, bytes));
        }
        self.start_of(strides).after(input, strides * STRIDE..offset)
    }

    fn start_of(&self, stride: usize) -> Position {
        stride.checked_sub(1).map_or(Position::FIRST, |before| self.milestones[before])
    }
}

/// Whether `byte` lies inside a character of UTF-8.
pub(super) fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_locator_may_go_back_and_forth() {
        let input = "a\r\né\rΩx\n".repeat(STRIDE);
        let mut locator = Locator::default();
        for offset in (0..input.len()).map(|step| step * 1031 % (input.len() + 9)) {
            assert_eq!(locator.locate(input.as_bytes(), offset), Position::of(&input, offset));
        }
    }
}
