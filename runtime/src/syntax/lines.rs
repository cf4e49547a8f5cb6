//! Lines and columns, as editors count them.

use super::SyntaxTree;
use super::log::count_breaks;

/// What a column counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// Bytes.
    Utf8,
    /// 16-bit units, as in JavaScript and the Language Server Protocol.
    Utf16,
    /// Characters.
    Utf32,
}

impl Encoding {
    fn width(self, character: char) -> usize {
        match self {
            Self::Utf8 => character.len_utf8(),
            Self::Utf16 => character.len_utf16(),
            Self::Utf32 => 1,
        }
    }
}

/// A place in a text. Both numbers start at 0, and lines end at `\n`, `\r\n` or a lone `\r`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LineColumn {
    /// The line.
    pub line: usize,
    /// The column, in the units of an [`Encoding`].
    pub column: usize,
}

impl SyntaxTree {
    /// The place of the character that holds the byte at `offset`, or else of the text's end.
    pub fn line_column(&self, offset: usize, encoding: Encoding) -> LineColumn {
        let text = self.text();
        let offset =
            (0..=offset.min(text.len())).rfind(|&it| text.is_char_boundary(it)).unwrap_or(0);
        let before = self.log.seek(|before| before.bytes <= offset).1;
        let line = (before.breaks + count_breaks(text.as_bytes(), before.bytes..offset)) as usize;
        let column = match &text[self.line_start(line)..offset] {
            passed if encoding == Encoding::Utf8 || passed.is_ascii() => passed.len(),
            passed => passed.chars().map(|each| encoding.width(each)).sum(),
        };
        LineColumn { line, column }
    }

    /// The offset of a place. One past the end of its line is that end; so it is for the text.
    pub fn offset(&self, place: LineColumn, encoding: Encoding) -> usize {
        let (start, mut column) = (self.line_start(place.line), 0);
        let rest = &self.text[start..];
        let ends = |each| {
            column += encoding.width(each);
            column > place.column || matches!(each, '\n' | '\r')
        };
        start + rest.find(ends).unwrap_or(rest.len())
    }

    fn line_start(&self, line: usize) -> usize {
        let (text, before) =
            (self.text.as_bytes(), self.log.seek(|before| (before.breaks as usize) < line).1);
        let ends_line = |&at: &usize| {
            text[at] == b'\n' || text[at] == b'\r' && text.get(at + 1) != Some(&b'\n')
        };
        let Some(passed) = (line - before.breaks as usize).checked_sub(1) else { return 0 };
        (before.bytes..text.len()).filter(ends_line).nth(passed).map_or(text.len(), |at| at + 1)
    }
}
