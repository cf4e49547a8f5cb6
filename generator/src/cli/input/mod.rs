//! The input on which a grammar is tried: where it comes from, and how it becomes tokens.

mod feed;
mod flags;
mod lines;
mod tokenizer;

pub use feed::Feed;
pub use flags::{InputFlags, ReadingFlags};
pub use tokenizer::Tokenizer;

use rightmost_automata::source::{Encoding, SourceFile};
use rightmost_syntax::file;
use std::ops::Range;
use std::path::PathBuf;

/// One thing to parse.
pub struct Input {
    pub name: PathBuf,
    bytes: Vec<u8>,
    /// Where the bytes are not the text.
    decoded: Option<SourceFile>,
}

impl Input {
    pub fn new(name: impl Into<PathBuf>, bytes: Vec<u8>) -> Self {
        Self { name: name.into(), bytes, decoded: None }
    }

    /// If the bytes are not all valid in `encoding`, they stay as they are.
    fn decoded_from(self, encoding: Encoding) -> Self {
        let decoded = file::decode_input(&self.name, self.bytes.clone(), Some(encoding)).ok();
        Self { decoded, ..self }
    }

    pub fn text(&self) -> &[u8] {
        self.decoded.as_ref().map_or(&self.bytes, |file| file.text().as_bytes())
    }

    /// A piece of the text, fit to be shown.
    pub fn excerpt(&self, span: Range<usize>) -> std::borrow::Cow<'_, str> {
        String::from_utf8_lossy(&self.text()[span])
    }

    /// Where a piece of the text is among the bytes that were given.
    pub fn saved_span(&self, span: Range<usize>) -> Range<usize> {
        match &self.decoded {
            Some(file) => file.saved.range(span),
            None => span,
        }
    }
}
