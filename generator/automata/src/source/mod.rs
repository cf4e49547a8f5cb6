//! The text of a grammar's files, and places in it.

mod encoding;
mod saved;
mod system;

use crate::support::{IdVec, define_id};
pub use encoding::Encoding;
pub use saved::{Decoded, LineBreaks, Saved};
use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;
pub use system::{Entry, FileSystem};

define_id! {
    /// A file among [`Sources`].
    pub struct FileId;
}

impl FileId {
    /// The file that was named; the others are its imports.
    pub const MAIN: Self = Self(0);
}

/// A range of bytes in a file's decoded text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Place {
    pub file: FileId,
    pub start: u32,
    pub end: u32,
}

impl Place {
    /// The start of the main file, which stands in for things that nobody wrote.
    pub const START: Self = Self::new(FileId::MAIN, 0..0);

    pub const fn new(file: FileId, range: Range<usize>) -> Self {
        let (start, end) = (range.start as u32, range.end as u32);
        Self { file, start, end }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// From the start of this place to the end of `last`.
    pub fn to(self, last: Self) -> Self {
        let end = last.end;
        Self { end, ..self }
    }
}

/// One file, or the body of a macro laid out as text.
#[derive(Clone, Debug)]
pub struct SourceFile {
    pub path: PathBuf,
    /// How the text relates to the bytes of the file.
    pub saved: Saved,
    text: String,
    line_starts: Vec<u32>,
}

impl SourceFile {
    pub fn new(path: impl Into<PathBuf>, text: impl Into<String>) -> Self {
        let (path, text) = (path.into(), text.into());
        let mut line_starts = vec![0];
        line_starts.extend(text.match_indices('\n').map(|(at, _)| at as u32 + 1));
        Self { path, saved: Saved::default(), text, line_starts }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The line of a byte offset, from 1.
    pub fn line(&self, offset: u32) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// The column of a byte offset, in characters from 1.
    pub fn column(&self, offset: u32) -> usize {
        let line_start = self.line_starts[self.line(offset) - 1];
        self.text[line_start as usize..offset as usize].chars().count() + 1
    }

    /// The bytes of a line (from 1), with its line break.
    pub fn line_range(&self, line: usize) -> Range<usize> {
        let next = self.line_starts.get(line);
        self.line_starts[line - 1] as usize..next.map_or(self.text.len(), |&start| start as usize)
    }
}

/// Every file of one grammar.
#[derive(Clone, Debug)]
pub struct Sources {
    pub files: IdVec<FileId, SourceFile>,
    /// What stands in for the disk when imports are read.
    pub file_system: Option<Arc<dyn FileSystem>>,
}

impl Sources {
    pub fn new(main: SourceFile) -> Self {
        let files = vec![main].into();
        Self { files, file_system: None }
    }

    pub fn main(&self) -> &SourceFile {
        &self.files[FileId::MAIN]
    }

    pub fn text(&self, place: Place) -> &str {
        &self.files[place.file].text[place.range()]
    }

    /// The line on which `place` starts, from 1.
    pub fn line(&self, place: Place) -> usize {
        self.files[place.file].line(place.start)
    }
}
