//! The patterns from which the built-in lexer is made.

use crate::grammar::Terminal;
use crate::source::Place;
use crate::support::{IdVec, define_id};

define_id! {
    pub struct ModeId;
}

define_id! {
    pub struct PatternId;
}

define_id! {
    /// A Rust function that finishes a token.
    pub struct HookId;
}

impl ModeId {
    /// The mode that lexing starts in.
    pub const MAIN: Self = Self(0);
}

#[derive(Clone, Debug)]
pub struct Lexicon {
    pub input: InputKind,
    /// Only tokens that the parser can accept compete.
    pub contextual: bool,
    /// The names of the modes.
    pub modes: IdVec<ModeId, String>,
    /// In the order of the file. A terminal may have one in each mode.
    pub patterns: IdVec<PatternId, Pattern>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InputKind {
    Text,
    Bytes,
}

#[derive(Clone, Debug)]
pub struct Pattern {
    pub matcher: Matcher,
    /// None for a `skip`.
    pub terminal: Option<Terminal>,
    pub mode: ModeId,
    pub ignore_case: bool,
    /// Settles ties in length between two regexes, or two literals. The default is 0.
    pub priority: i32,
    /// A soft keyword: it gives way to the next best match where the parser cannot take it.
    pub soft: bool,
    pub transition: Option<Transition>,
    pub hook: Option<HookId>,
    /// The string literal, with its quotes and its `r`.
    pub place: Place,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Matcher {
    Literal(String),
    Regex(String),
}

/// What a match does to the stack of modes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Transition {
    Push(ModeId),
    Pop,
}

impl Lexicon {
    /// Whether the tokens of a text depend on the state of the parser.
    pub fn asks_parser(&self) -> bool {
        self.contextual || self.patterns.iter().any(|pattern| pattern.soft)
    }
}

impl Pattern {
    /// A pattern of the main mode, without attributes.
    pub fn new(matcher: Matcher, terminal: Option<Terminal>, place: Place) -> Self {
        Self {
            matcher,
            terminal,
            mode: ModeId::MAIN,
            ignore_case: false,
            priority: 0,
            soft: false,
            transition: None,
            hook: None,
            place,
        }
    }
}
