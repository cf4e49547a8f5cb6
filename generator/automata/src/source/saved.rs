//! From a file's bytes to its text, and back.
//!
//! Decoding never fails: bytes that are no character become U+FFFD and are noted, and whoever reads
//! the text decides whether they matter. Edits leave every other byte of the file as it was.

use super::{Encoding, SourceFile};
use crate::support::{Arrange, vec_of};
use std::ops::Range;

/// The text of a file.
#[derive(Clone, Debug)]
pub struct Decoded {
    pub text: String,
    pub saved: Saved,
}

/// What becomes of CR LF and of a lone CR.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineBreaks {
    /// They stay, as in the input of a parser.
    Kept,
    /// They become LF, as in a grammar.
    Unified,
}

/// How a text was saved. The default is plain UTF-8, where text and file are the same.
#[derive(Clone, Debug, Default)]
pub struct Saved {
    pub encoding: Encoding,
    /// Whether the user named the encoding.
    pub is_asked: bool,
    /// The file, where it differs from the text.
    bytes: Option<Vec<u8>>,
    /// The first line break, where LF stands for another.
    line_break: Option<&'static str>,
    /// Offsets in the text and in the file, from which on the two advance together.
    marks: Vec<(usize, usize)>,
    /// Offsets in the text of what could not be decoded.
    undecoded: Vec<usize>,
}

impl Decoded {
    /// Without an `encoding` the bytes are UTF-8, unless they show themselves to be UTF-16.
    pub fn new(bytes: Vec<u8>, encoding: Option<Encoding>, line_breaks: LineBreaks) -> Self {
        let mut decoded = Self::detect(bytes, encoding, line_breaks);
        decoded.saved.is_asked = encoding == Some(decoded.saved.encoding);
        decoded
    }

    fn detect(bytes: Vec<u8>, encoding: Option<Encoding>, line_breaks: LineBreaks) -> Self {
        let (encoding, start) = Encoding::of(&bytes, encoding);
        let unify = line_breaks == LineBreaks::Unified && bytes.contains(&b'\r');
        if encoding == Encoding::Utf8 && start == 0 && !unify {
            return match String::from_utf8(bytes) {
                Ok(text) => Self { text, saved: Saved::default() },
                Err(error) => Self::convert(error.into_bytes(), encoding, start, unify),
            };
        }
        Self::convert(bytes, encoding, start, unify)
    }

    fn convert(bytes: Vec<u8>, encoding: Encoding, start: usize, unify: bool) -> Self {
        let mut text = String::with_capacity(bytes.len());
        let mut saved = Saved { encoding, marks: vec![(0, start)], ..Saved::default() };
        let (mut mark, mut after_cr, mut lines) = ((0, start), false, 0);
        encoding.decode(&bytes[start..], &mut |character, end| {
            match character {
                Some('\n') if after_cr && lines == 1 => saved.line_break = Some("\r\n"),
                Some('\n') if after_cr => {}
                Some(line_break @ ('\r' | '\n')) if unify => {
                    lines += 1;
                    if lines == 1 && line_break == '\r' {
                        saved.line_break = Some("\r");
                    }
                    text.push('\n');
                }
                Some(character) => text.push(character),
                None => {
                    saved.undecoded.push(text.len());
                    text.push(char::REPLACEMENT_CHARACTER);
                }
            }
            after_cr = unify && character == Some('\r');
            if text.len() - mark.0 != start + end - mark.1 {
                mark = (text.len(), start + end);
                saved.marks.push(mark);
            }
        });
        saved.bytes = Some(bytes);
        Self { text, saved }
    }
}

impl Saved {
    /// The byte of the file at which an offset of the text lies.
    pub fn offset(&self, in_text: usize) -> usize {
        let before = &self.marks[..self.marks.partition_point(|mark| mark.0 <= in_text)];
        before.last().map_or(in_text, |mark| mark.1 + in_text - mark.0)
    }

    /// The bytes of the file that a range of the text stands for.
    pub fn range(&self, in_text: Range<usize>) -> Range<usize> {
        self.offset(in_text.start)..self.offset(in_text.end)
    }

    /// `text` with the file's own line breaks.
    pub fn with_line_breaks(&self, text: &str) -> String {
        text.replace('\n', self.line_break.unwrap_or("\n"))
    }

    /// The first U+FFFD within a range of the text that stands for undecodable bytes.
    pub fn undecoded(&self, within: Range<usize>) -> Option<Range<usize>> {
        let first = *self.undecoded.get(self.undecoded.partition_point(|&at| at < within.start))?;
        (first < within.end).then(|| first..first + char::REPLACEMENT_CHARACTER.len_utf8())
    }
}

impl SourceFile {
    pub fn decoded(path: impl Into<std::path::PathBuf>, decoded: Decoded) -> Self {
        Self { saved: decoded.saved, ..Self::new(path, decoded.text) }
    }

    /// The file as it was saved.
    pub fn bytes(&self) -> &[u8] {
        self.saved.bytes.as_deref().unwrap_or(self.text.as_bytes())
    }

    /// The file with ranges of its text replaced, in its own encoding and with its own line breaks.
    ///
    /// None if ranges overlap, or if a replacement cannot be written in that encoding.
    pub fn edited<'a>(
        &self,
        edits: impl IntoIterator<Item = (Range<usize>, &'a str)>,
    ) -> Option<Vec<u8>> {
        let mut edits = vec_of(edits);
        edits.arrange_by(|(range, _)| (range.start, range.end));
        let (mut edited, mut done) = (Vec::new(), 0);
        for (range, text) in edits {
            // Undecoded text that was copied from elsewhere in the file would lose its bytes.
            if !self.saved.undecoded.is_empty() && text.contains(char::REPLACEMENT_CHARACTER) {
                return None;
            }
            let range = self.saved.range(range);
            edited.extend(self.bytes().get(done..range.start)?);
            edited.extend(self.saved.encoding.encode(&self.saved.with_line_breaks(text))?);
            done = range.end;
        }
        edited.extend(&self.bytes()[done..]);
        Some(edited)
    }
}
