//! What a grammar's author has to say about syntax errors.

use super::{Symbol, Terminal};
use crate::source::Place;
use crate::support::{IdVec, define_id};
use rightmost_runtime::__private::v1::Flaw;

define_id! {
    #[doc(hidden)]
    pub struct MessageId;
}

#[derive(Clone, Debug, Default)]
#[doc(hidden)]
pub struct Wording {
    /// Sets of tokens, each with what messages call it.
    pub labels: Vec<(String, Vec<Terminal>)>,
    pub messages: IdVec<MessageId, Message>,
    /// What analysis has made of the examples. Of two that fit an error, the earlier wins.
    pub claims: Vec<Claim>,
}

/// One without examples stands on a symbol.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Message {
    /// None to keep the default.
    pub text: Option<String>,
    pub help: Option<String>,
    pub code: Option<String>,
    pub place: Place,
    pub examples: Vec<Example>,
    /// The tokens that it serves beside those of its examples.
    pub found: Found,
    /// Whether it serves its tokens at every point.
    pub anywhere: bool,
    /// The word that must come just before the token at fault.
    pub following: Option<String>,
}

#[derive(Clone, Debug)]
#[doc(hidden)]
pub enum Found {
    /// Those that start any of these.
    Starting(Vec<Symbol>),
    Any,
}

/// A wrong input.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Example {
    /// A position among the grammar's starts.
    pub start: usize,
    pub input: ExampleInput,
    pub place: Place,
}

#[derive(Clone, Debug)]
#[doc(hidden)]
pub enum ExampleInput {
    Text(String),
    Tokens(Vec<Terminal>),
}

/// Where in the grammar's text a parser waits. All the plain rules that the shorthands of an
/// alternative multiply to share its points, and no construction or tuning of tables moves them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[doc(hidden)]
pub struct Point {
    /// The alternative, or the name of a start rule.
    pub place: Place,
    /// The symbol before, if that is a token.
    pub after: Option<Terminal>,
    pub next: Symbol,
    /// How often the alternative has had that symbol already.
    pub repeats: usize,
}

/// The errors that a message serves.
#[derive(Clone, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum Errors {
    /// No point means every point, and no token every token.
    Tokens(Option<Point>, Vec<Terminal>),
    /// Text that is no token, by its first character.
    Text(char),
    Flaw(Flaw),
}

#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Claim {
    pub errors: Errors,
    pub message: MessageId,
}
