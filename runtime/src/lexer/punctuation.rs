//! Tokens of one or two bytes, told apart by a table.
//!
//! A jump to code for each would be mispredicted at most operators and brackets.

/// A table with a row for each first byte and `COLUMNS` classes of second byte.
pub struct Punctuation<const COLUMNS: usize> {
    /// By first byte: its row, from 1, or 0 if it has none.
    pub rows: &'static [u8; 256],
    /// By second byte. The end of the input has column 0.
    pub columns: &'static [u8; 256],
    /// Two bytes each, little-endian: twice the terminal, plus 1 if the token has both bytes; or 0
    /// where the table cannot tell.
    pub cells: &'static [u8],
}

impl<const COLUMNS: usize> Punctuation<COLUMNS> {
    /// The terminal and the end of the token at `at`, if the table can tell them.
    #[inline(always)]
    pub fn find(&self, input: &[u8], at: usize) -> Option<(u32, usize)> {
        let row = usize::from(self.rows[usize::from(*input.get(at)?)]).checked_sub(1)?;
        let column = match input.get(at + 1) {
            Some(&second) if COLUMNS > 1 => usize::from(self.columns[usize::from(second)]),
            _ => 0,
        };
        let cell = u16::from_le_bytes(*self.cells.as_chunks().0.get(row * COLUMNS + column)?);
        let terminal = u32::from(cell >> 1);
        // With a branch here, the next token can be started before the cell has been read.
        if COLUMNS > 1 && cell & 1 == 1 {
            unlikely();
            return Some((terminal, at + 2));
        }
        (cell != 0).then_some((terminal, at + 1))
    }
}

#[cold]
#[inline]
fn unlikely() {}
