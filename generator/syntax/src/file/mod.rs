//! Loads files as people save them.
//!
//! A path or bytes in; out comes text with LF line breaks and no byte-order mark, whose places can
//! be mapped back to the file. Bytes that cannot be decoded are a fault only outside comments and
//! skipped code: this module checks that for Rust tokens, and the other readers call
//! [`require_decoded`] on what they use.

mod disk;

pub use disk::Disk;

use crate::native::lexeme::{self, Strings};
use rightmost_automata::diagnostic::Diagnostic;
use rightmost_automata::limits::{Limit, Limits};
use rightmost_automata::source::{
    Decoded, Encoding, FileId, FileSystem, LineBreaks, Place, SourceFile, Sources,
};
use rightmost_automata::specification::{Notation, Options};
use rightmost_automata::support::vec_of;
use std::io::Read;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::{fmt, io};

/// Why there is no text.
#[derive(Debug)]
pub enum FileError {
    /// The system would not hand the file over.
    Unreadable { path: PathBuf, cause: io::Error },
    /// The file is at fault. It is the main file of `sources`, into which `diagnostic` points.
    Faulty { sources: Sources, diagnostic: Box<Diagnostic> },
}

/// Loads a grammar file in the notation and the encoding that `options` may name.
pub fn load_with(path: &Path, options: &Options) -> Result<SourceFile, FileError> {
    load_in(&Disk, path, options)
}

/// Where the imports of `sources` are found.
pub fn system(sources: &Sources) -> &dyn FileSystem {
    sources.file_system.as_deref().unwrap_or(&Disk)
}

/// As [`load_with`], from any file system.
pub fn load_in(
    system: &dyn FileSystem,
    path: &Path,
    options: &Options,
) -> Result<SourceFile, FileError> {
    let file = system.open(path).map_err(|cause| FileError::unreadable(path, cause))?;
    load_from(path, file, options)
}

/// Loads a grammar from a stream, of which no more is read than the limit allows.
pub fn load_from(
    path: &Path,
    stream: impl Read,
    options: &Options,
) -> Result<SourceFile, FileError> {
    let mut bytes = Vec::new();
    let mut bounded = stream.take(largest(&options.limits) as u64 + 1);
    bounded.read_to_end(&mut bytes).map_err(|cause| FileError::unreadable(path, cause))?;
    decode(path, bytes, options)
}

/// Decodes the bytes of a grammar file.
pub fn decode(path: &Path, bytes: Vec<u8>, options: &Options) -> Result<SourceFile, FileError> {
    if bytes.len() > largest(&options.limits) {
        let refusal =
            options.limits.exceeded(Limit::FileSize, Place::START, "the file is too large");
        return Err(FileError::faulty(SourceFile::new(path, ""), refusal));
    }
    let file =
        SourceFile::decoded(path, Decoded::new(bytes, options.encoding, LineBreaks::Unified));
    let is_wide = matches!(file.saved.encoding, Encoding::Utf16Le | Encoding::Utf16Be);
    let checked = match notation(&file, options) {
        // Any two bytes are a character in UTF-16, but no grammar does without ASCII.
        _ if is_wide
            && file.saved.is_asked
            && file.bytes().len() > 2
            && !file.bytes().contains(&0) =>
        {
            let message = format!(
                "the file is not {}, which is the encoding that was asked for",
                file.saved.encoding.name()
            );
            Err(Diagnostic::error(Place::START, message).help(another_encoding(&file)))
        }
        Notation::Yacc | Notation::Bnf | Notation::Pda => Ok(()),
        _ if file.saved.undecoded(0..file.text().len()).is_none() => Ok(()),
        _ => (lexeme::cut(file.text(), Strings::Anywhere).into_iter())
            .filter(|lexeme| !lexeme.kind.is_comment())
            .try_for_each(|lexeme| require_decoded(&file, lexeme.range)),
    };
    match checked {
        Ok(()) => Ok(file),
        Err(diagnostic) => Err(FileError::faulty(file, diagnostic)),
    }
}

/// Decodes the input of a parser, in which every character counts and line breaks stay as they are.
pub fn decode_input(
    path: &Path,
    bytes: Vec<u8>,
    encoding: Option<Encoding>,
) -> Result<SourceFile, FileError> {
    let file = SourceFile::decoded(path, Decoded::new(bytes, encoding, LineBreaks::Kept));
    match require_decoded(&file, 0..file.text().len()) {
        Ok(()) => Ok(file),
        Err(diagnostic) => Err(FileError::faulty(file, diagnostic)),
    }
}

/// Fails if a range of the main file, whose characters matter, has bytes that were not decoded.
pub fn require_decoded(file: &SourceFile, range: Range<usize>) -> Result<(), Diagnostic> {
    let Some(undecoded) = file.saved.undecoded(range) else { return Ok(()) };
    let byte = file.bytes().get(file.saved.offset(undecoded.start)).copied().unwrap_or(0);
    let (name, place) = (file.saved.encoding.name(), Place::new(FileId::MAIN, undecoded));
    let error = |reason| {
        Diagnostic::error(place, format!("the byte 0x{byte:02X} is not valid {name}, {reason}"))
    };
    let is_marked = file.saved.offset(0) > 0;
    Err(if is_marked {
        error("which the byte-order mark says that the file is")
            .help(format!("save the file as {name} again"))
    } else if file.saved.is_asked {
        error("which is the encoding that was asked for").help(another_encoding(file))
    } else {
        error("and the file does not say what its encoding is")
            .label("what this means depends on the encoding")
            .help("save the file as UTF-8, or name its encoding, as in `--encoding latin1` or `--encoding windows-1251`")
    })
}

fn another_encoding(file: &SourceFile) -> &'static str {
    match std::str::from_utf8(file.bytes()) {
        Ok(_) => "the file is valid UTF-8, which is read without that option",
        Err(_) => "the file has another encoding, such as latin1, windows-1251 or shift_jis",
    }
}

/// The notation that `options` name, or else the file's extension, or else its text.
pub fn notation(file: &SourceFile, options: &Options) -> Notation {
    options.notation.or(Notation::of(&file.path)).unwrap_or_else(|| guess_notation(file.text()))
}

fn guess_notation(text: &str) -> Notation {
    let words = vec_of(text.split_whitespace());
    // A textbook grammar may have a nonterminal named `rule`, but an arrow follows that.
    let declares = |line: &str| {
        let mut words = line.split_whitespace().skip_while(|word| word.starts_with("pub"));
        matches!(words.next(), Some("grammar" | "rule" | "token" | "skip" | "import"))
            && words.next().is_some_and(|name| !name.starts_with(['-', '→', ':']))
    };
    let starts_automaton =
        |line: &str| line.starts_with("start ") && !line.contains(['>', '→', '⟶', '=']);
    if words.contains(&"%%") {
        Notation::Yacc
    } else if text.lines().any(|line| {
        ["grammar;", "grammar(", "grammar<"].iter().any(|it| line.trim_start().starts_with(it))
    }) {
        Notation::Lalrpop
    } else if words.iter().any(|word| word.ends_with("grammar!")) {
        Notation::Rust
    } else if text.lines().any(declares) {
        Notation::Native
    } else if text.lines().any(starts_automaton) && words.contains(&"accept") {
        Notation::Pda
    } else {
        Notation::Bnf
    }
}

/// A place has 32 bits, and decoding can make three bytes of one.
fn largest(limits: &Limits) -> usize {
    limits.get(Limit::FileSize).min(u32::MAX as usize / 3)
}

impl FileError {
    fn unreadable(path: &Path, cause: io::Error) -> Self {
        Self::Unreadable { path: path.into(), cause }
    }

    fn faulty(file: SourceFile, diagnostic: Diagnostic) -> Self {
        Self::Faulty { sources: Sources::new(file), diagnostic: Box::new(diagnostic) }
    }

    /// The error as one of another file, at the `place` that names this one.
    pub fn at(self, place: Place) -> Diagnostic {
        let mut error = Diagnostic::error(place, self.to_string());
        if let Self::Faulty { diagnostic, .. } = self {
            error.footers = diagnostic.footers;
        }
        error
    }
}

impl fmt::Display for FileError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unreadable { path, cause } => {
                write!(formatter, "cannot read {}: {cause}", path.display())
            }
            Self::Faulty { sources, diagnostic } => {
                let (file, at) = (sources.main(), diagnostic.place().start);
                let (path, line, column) = (file.path.display(), file.line(at), file.column(at));
                write!(formatter, "{path}:{line}:{column}: {}", diagnostic.message)
            }
        }
    }
}

impl std::error::Error for FileError {}
