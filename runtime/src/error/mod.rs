//! What goes wrong in a parse, as plain data.

mod advice;
pub(crate) mod brackets;
mod expected;
mod position;
mod render;
mod report;
mod rewording;
mod wanted;
mod width;
mod wording;

pub(crate) use advice::advice;
use alloc::{boxed::Box, string::String, vec::Vec};
use core::convert::Infallible;
use core::fmt::{self, Display};
use core::ops::Range;
pub(crate) use expected::Expected;
pub use position::Position;
pub use report::refusal;
pub(crate) use report::{Found, Reporter, Text};
pub use rewording::{Rewording, word_before};
pub(crate) use wording::quote;

/// What `?` in an action converts to, unless the grammar names a `type Error`.
pub type BoxedError = Box<dyn core::error::Error + Send + Sync>;

/// The value of the `error` symbol: an error that no action caused.
pub type SyntaxError = Error<Infallible>;

/// Why an input was refused, and where. `E` is the grammar's own error type.
///
/// It borrows nothing from the input. `Display` gives one line; [`render`](Self::render) adds the
/// source.
#[derive(Clone, PartialEq, Eq)]
pub struct Error<E = BoxedError> {
    pub(crate) details: Box<Details>,
    pub(crate) cause: Option<Box<E>>,
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Details {
    pub kind: ErrorKind,
    pub span: Range<usize>,
    pub position: Option<Position>,
    pub message: String,
    pub help: Option<String>,
    pub code: Option<String>,
    pub incomplete: bool,
    pub found: Option<String>,
    pub expected: Vec<String>,
    /// A bracket that is still open.
    pub unclosed: Option<Label>,
    /// Where the repair begins, if that is not at the error.
    pub slip: Option<Label>,
    pub recovery: Option<Recovery>,
    pub repair: Vec<Repair>,
    pub advice: Option<String>,
    pub skipped: Option<Range<usize>>,
    pub lexer_errors: Vec<String>,
}

/// Another place in the input, and what it has to do with the error.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Label {
    pub span: Range<usize>,
    pub position: Option<Position>,
    pub note: String,
}

/// The sorts of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A token that cannot come here.
    UnexpectedToken,
    /// The input ends where more must come.
    UnexpectedEnd,
    /// Text that is no token, or an error of the user's lexer.
    InvalidToken,
    /// An action failed; see [`Error::cause`].
    Action,
    /// The stack would outgrow `max_depth`.
    TooDeep,
    /// There are more errors than `max_errors`.
    TooManyErrors,
    /// A GLR parser found several readings, and nothing chose between them.
    Ambiguous,
    /// A GLR parser's forest would outgrow `max_forest`.
    ForestTooLarge,
    /// The text is too long to have a syntax tree.
    TooLong,
}

/// How the parser got past an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Recovery {
    /// By the cheapest insertions and deletions.
    Repaired,
    /// The search for those ran out, so it skipped to a place where it could go on.
    Skipped,
    /// By one of the grammar's `error` rules.
    ErrorRule,
}

/// One step of the way past an error.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Repair {
    /// A token was made up.
    #[non_exhaustive]
    Insert {
        /// As the grammar spells it.
        token: String,
        /// The byte offset at which it goes.
        at: usize,
    },
    /// These bytes were left out.
    Delete(Range<usize>),
    /// The token at these bytes stays, between two changes.
    Keep(Range<usize>),
}

impl<E> Error<E> {
    /// What sort of error this is.
    pub fn kind(&self) -> ErrorKind {
        self.details.kind
    }

    /// The bytes at fault: the token found, or the symbols whose action failed.
    pub fn span(&self) -> Range<usize> {
        self.details.span.clone()
    }

    /// The line and column where the span starts. A parser of tokens never sees the text, and
    /// gives none: use [`Position::of`].
    pub fn position(&self) -> Option<Position> {
        self.details.position
    }

    /// The token found, as the grammar spells it; the end of the input is `$end`.
    pub fn found(&self) -> Option<&str> {
        self.details.found.as_deref()
    }

    /// Exactly the tokens that could have come, as the grammar spells them.
    pub fn expected(&self) -> &[String] {
        &self.details.expected
    }

    /// The help line that the grammar gives this error.
    pub fn help(&self) -> Option<&str> {
        self.details.help.as_deref()
    }

    /// The code that the grammar gives this error's message.
    pub fn code(&self) -> Option<&str> {
        self.details.code.as_deref()
    }

    /// Whether the input merely ended early, so that more of it might mend the error.
    pub fn is_incomplete(&self) -> bool {
        self.details.incomplete
    }

    /// The bracket that was still open, where that may be the cause.
    pub fn unclosed(&self) -> Option<Range<usize>> {
        self.details.unclosed.as_ref().map(|bracket| bracket.span.clone())
    }

    /// Where the mistake was made, if the repair has found that to be elsewhere than [`Self::span`].
    pub fn slip(&self) -> Option<Range<usize>> {
        self.details.slip.as_ref().map(|label| label.span.clone())
    }

    /// The error of the action, or of the user's lexer.
    pub fn cause(&self) -> Option<&E> {
        self.cause.as_deref()
    }

    /// Takes out the error of the action, or of the user's lexer.
    pub fn into_cause(self) -> Option<E> {
        self.cause.map(|cause| *cause)
    }

    /// How the parser got past this error, if it did.
    pub fn recovery(&self) -> Option<Recovery> {
        self.details.recovery
    }

    /// What the parser changed to get past this error.
    pub fn repair(&self) -> &[Repair] {
        &self.details.repair
    }

    /// The repair in words, such as "insert `;`".
    pub fn advice(&self) -> Option<&str> {
        self.details.advice.as_deref()
    }

    /// The bytes that the `error` symbol stands for, if an `error` rule took this error.
    pub fn skipped(&self) -> Option<Range<usize>> {
        self.details.skipped.clone()
    }

    /// In the value of the `error` symbol: the errors of your own lexer among what it stands for,
    /// each as its `Display` or else its `Debug` writes it.
    pub fn lexer_errors(&self) -> &[String] {
        &self.details.lexer_errors
    }
}

impl SyntaxError {
    /// The same error, as that of a grammar whose `type Error` is `E`.
    pub fn widen<E>(self) -> Error<E> {
        Error { details: self.details, cause: None }
    }
}

impl From<SyntaxError> for Error {
    fn from(error: SyntaxError) -> Self {
        error.widen()
    }
}

impl<E: Display> Error<E> {
    /// What is wrong, without the place.
    pub fn message(&self) -> &dyn Display {
        match &self.cause {
            Some(cause) => cause,
            None => &self.details.message,
        }
    }

    /// The message with the source line beneath it, for the `input` from the file called `name`.
    pub fn render(&self, name: &str, input: impl AsRef<[u8]>) -> String {
        render::render(&self.details, self.message(), name, input.as_ref())
    }
}

impl<E: Display> Display for Error<E> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self.position() {
            Some(position) => write!(formatter, "{position}: {}", self.message())?,
            None => write!(formatter, "byte {}: {}", self.details.span.start, self.message())?,
        }
        self.advice().map_or(Ok(()), |advice| write!(formatter, "; {advice}"))
    }
}

impl<E: fmt::Debug> fmt::Debug for Error<E> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let Details { kind, span, message, .. } = &*self.details;
        match &self.cause {
            Some(cause) => write!(formatter, "{kind:?} at {span:?}: {cause:?}"),
            None => write!(formatter, "{kind:?} at {span:?}: {message}"),
        }
    }
}

impl<E: Display + fmt::Debug> core::error::Error for Error<E> {}
