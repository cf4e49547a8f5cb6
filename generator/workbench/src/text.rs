//! Grammars and inputs from text.

use super::spellings::Spellings;
use super::{Budget, Error, ErrorKind, Pda};
use crate::reading::read_with;
use rightmost_automata::grammar::{Grammar, Terminal};
use rightmost_automata::specification::Notation;
use std::path::Path;

/// The grammar in `text`, which is in the notation that the extension of `name` stands for:
/// `.bnf`, `.y`, `.lr` or `.pda`. With another, the text decides. The name also appears in errors, and
/// imports are found beside it.
///
/// # Errors
///
/// The text has mistakes. The error shows each in its line.
pub fn read(name: impl AsRef<Path>, text: &str) -> Result<Grammar, Error> {
    let read = read_with(name.as_ref(), text, |sources, options, diagnostics| {
        Ok(match options.notation == Some(Notation::Pda) {
            true => Pda::load(sources, options, diagnostics)?.to_grammar(Budget::default()),
            false => Ok(rightmost_lowering::specify(sources, options, diagnostics)?.grammar),
        })
    });
    read?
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
