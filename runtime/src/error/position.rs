//! Lines and columns.

use core::fmt;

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
        Locator::default().locate(input.as_ref(), offset)
    }
}

impl fmt::Display for Position {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "line {}, column {}", self.line, self.column)
    }
}

/// Goes on from the last offset, so that many errors cost one pass over the input.
#[derive(Default)]
pub(super) struct Locator {
    offset: usize,
    lines_before: usize,
    characters_before: usize,
}

impl Locator {
    pub fn locate(&mut self, input: &[u8], offset: usize) -> Position {
        let offset = offset.min(input.len());
        if offset < self.offset {
            *self = Self::default();
        }
        for at in self.offset..offset {
            match input[at] {
                b'\r' if input.get(at + 1) == Some(&b'\n') => {}
                b'\n' | b'\r' => {
                    (self.lines_before, self.characters_before) = (self.lines_before + 1, 0)
                }
                byte => self.characters_before += usize::from(!is_continuation(byte)),
            }
        }
        self.offset = offset;
        Position { line: self.lines_before + 1, column: self.characters_before + 1 }
    }
}

/// Whether `byte` lies inside a character of UTF-8.
pub(super) fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}
