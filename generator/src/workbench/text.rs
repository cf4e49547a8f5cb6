//! Grammars and inputs from text.

use super::spellings::Spellings;
use super::{Error, ErrorKind};
use crate::diagnostic::{Diagnostics, Style};
use crate::grammar::{Grammar, Terminal};
use crate::source::{SourceFile, Sources};
use crate::specification::Options;
use std::path::Path;

/// The grammar in `text`, which is in the notation that the extension of `name` stands for:
/// `.bnf`, `.y` or `.lr`. The name also appears in errors, and imports are found beside it.
///
/// # Errors
///
/// The text has mistakes. The error shows each in its line.
pub fn read(name: impl AsRef<Path>, text: &str) -> Result<Grammar, Error> {
    let mut sources = Sources::new(SourceFile::new(name.as_ref(), text));
    let mut diagnostics = Diagnostics::default();
    match crate::specify(&mut sources, &Options::default(), &mut diagnostics) {
        Ok(specification) => Ok(specification.grammar),
        Err(_) => {
            Err(Error::placeless(ErrorKind::Malformed, diagnostics.render(&sources, Style::Plain)))
        }
    }
}

/// The terminals that `text` spells, by longest match: `a + (a*b)`. Quotes may be left out.
///
/// # Errors
///
/// Some of the text spells no terminal.
pub fn tokens(grammar: &Grammar, text: &str) -> Result<Vec<Terminal>, Error> {
    let tokens = Spellings::touching(grammar).split(text.as_bytes()).into_iter().map(|token| {
        token.terminal.ok_or_else(|| {
            let word = &text[token.start..token.end];
            let message =
                format!("`{word}`, at byte {}, is no terminal of the grammar", token.start);
            Error::placeless(ErrorKind::Malformed, message)
        })
    });
    tokens.collect()
}
