//! Line breaks and columns in the input.

use core::ops::Range;

const TAB_STOP: u32 = 8;

#[inline(always)]
pub(crate) fn is_break(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// The start of the last line that starts within `bytes`, or at their end.
#[inline(always)]
pub(crate) fn last_line(input: &[u8], bytes: Range<usize>) -> Option<usize> {
    Some(bytes.start + input.get(bytes)?.iter().rposition(is_break)? + 1)
}

/// The first line break within `bytes`.
pub(crate) fn first_break(input: &[u8], bytes: Range<usize>) -> Option<Range<usize>> {
    let at = bytes.start + input.get(bytes)?.iter().position(is_break)?;
    Some(at..at + if input[at..].starts_with(b"\r\n") { 2 } else { 1 })
}

/// The blanks with which a line starts.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Indentation {
    pub column: u32,
    /// The column if a tab were one wide. Lines must compare alike by both.
    pub blanks: u32,
}

impl Indentation {
    #[inline(always)]
    pub fn of(input: &[u8], line: usize) -> Self {
        let rest = &input[line..];
        let spaces = crate::lexer::run_of_blanks(rest, 0, |byte| byte == b' ');
        let mut width = Self { column: spaces as u32, blanks: spaces as u32 };
        for &byte in &rest[spaces..] {
            width = match byte {
                b' ' | b'\t' => Self {
                    column: advance(width.column, byte),
                    blanks: width.blanks.saturating_add(1),
                },
                b'\x0C' => Self::default(),
                _ => break,
            };
        }
        width
    }
}

/// Finds the columns of rising offsets in one pass.
#[derive(Clone, Copy, Default)]
pub(super) struct Columns {
    pub at: usize,
    pub column: u32,
    /// The start of the last token before which a block opened. No second one opens there.
    pub opened: Option<usize>,
}

impl Columns {
    pub fn of(&mut self, input: &[u8], offset: usize) -> u32 {
        let passed = input.get(self.at..offset).unwrap_or_default();
        self.column = passed.iter().fold(self.column, |column, &byte| advance(column, byte));
        self.at = self.at.max(offset);
        self.column
    }
}

#[inline(always)]
fn advance(column: u32, byte: u8) -> u32 {
    match byte {
        b'\n' | b'\r' => 0,
        b'\t' => (column / TAB_STOP * TAB_STOP).saturating_add(TAB_STOP),
        0x80..0xC0 => column,
        _ => column.saturating_add(1),
    }
}
