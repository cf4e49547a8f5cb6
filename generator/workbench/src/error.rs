//! Why the workbench gave no answer.

use rightmost_automata::diagnostic::{Diagnostic, Footer};
use rightmost_automata::source::Place;
use std::fmt;

/// Why there is no answer. It never means that an input is not in the language.
#[derive(Clone, Debug)]
pub struct Error {
    kind: ErrorKind,
    diagnostic: Box<Diagnostic>,
}

/// The sort of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text of a grammar, an input or a regular expression has a mistake.
    Malformed,
    /// The method does not apply to this grammar.
    Unfit,
    /// The work took more steps than its [`Budget`](super::Budget) allows.
    OutOfBudget,
}

impl Error {
    /// What sort of error it is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    pub(crate) fn unfit(diagnostic: Diagnostic) -> Self {
        Self { kind: ErrorKind::Unfit, diagnostic: Box::new(diagnostic) }
    }

    /// An error that has no place in a grammar's file.
    pub(crate) fn placeless(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, diagnostic: Box::new(Diagnostic::error(Place::START, message)) }
    }

    /// The error with its places in the grammar's file, if it has any.
    #[doc(hidden)]
    pub fn diagnostic(&self) -> Option<&Diagnostic> {
        (self.kind == ErrorKind::Unfit).then_some(&self.diagnostic)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.diagnostic.message)?;
        for footer in &self.diagnostic.footers {
            if let Footer::Note(text) | Footer::Help(text) = footer {
                write!(formatter, "\n{text}")?;
            }
        }
        Ok(())
    }
}

impl std::error::Error for Error {}
