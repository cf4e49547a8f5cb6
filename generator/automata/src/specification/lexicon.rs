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
    /// As in LALRPOP, a pattern may match the empty text, or never win.
    pub is_lalrpops: bool,
    /// The names of the modes.
    pub modes: IdVec<ModeId, String>,
    /// In the order of the file, and then the inherited ones. A terminal may have several, or none.
    pub patterns: IdVec<PatternId, Pattern>,
    pub layout: Layout,
}

/// The tokens that line breaks and indentation supply or take away.
#[derive(Clone, Debug, Default)]
pub struct Layout {
    /// Present whenever anything else is.
    pub separator: Option<Separator>,
    pub blocks: Option<Blocks>,
    /// Opening and closing brackets, between which line breaks do not count.
    pub suspending: Vec<(Terminal, Terminal)>,
}

/// The token that ends a line or a statement. It may have no pattern.
#[derive(Clone, Debug)]
pub struct Separator {
    pub terminal: Terminal,
    /// It is supplied at a line break, or the end of the input, after these.
    pub after: Vec<Terminal>,
    /// It is supplied at a line break before these, if the parser can take it.
    pub before: Vec<Terminal>,
    pub implied: Option<Implied>,
    /// Its name in the declaration.
    pub place: Place,
}

/// Which tokens the separator is supplied before, if the parser refuses them.
#[derive(Clone, Debug)]
pub struct Implied {
    /// Any that follows a line break.
    pub line_break: bool,
    pub tokens: Vec<Terminal>,
}

/// The tokens round a block, which have no pattern.
#[derive(Clone, Debug)]
pub struct Blocks {
    pub kind: BlockKind,
    pub open: Terminal,
    pub close: Terminal,
    /// The attribute's name.
    pub place: Place,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BlockKind {
    /// As in Python: a block opens at a line that is indented further.
    Indented,
    /// As in Haskell: a block opens where the parser wants one, at the column of the next token.
    Offside,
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
    /// The name of a `skip`, if it has one.
    pub name: Option<String>,
    /// What `#[highlight]` says.
    pub class: Option<String>,
    pub mode: ModeId,
    /// How many modes away it was declared. At equal length the nearest wins.
    pub inherited: u32,
    pub ignore_case: bool,
    /// Settles ties in length before all else, even between a regex and a literal.
    pub tier: i32,
    /// Settles ties in length between two regexes, or two literals. The default is 0.
    pub priority: i32,
    /// It gives way to the next best match where the parser cannot take it.
    pub soft: bool,
    /// It competes everywhere, even under a contextual lexer.
    pub reserved: bool,
    pub context: Option<TrailingContext>,
    /// Never beside a hook.
    pub repeat: Option<Repeat>,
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

/// What must follow a match, or must not, without being part of it.
#[derive(Clone, Debug)]
pub struct TrailingContext {
    pub matcher: Matcher,
    pub negated: bool,
    /// The string literal, or the `reserved` that stands for it.
    pub place: Place,
}

/// How the text of a pattern's one capture group comes again, to end a token.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Repeat {
    /// The token runs on through the first `before`, captured text and `after`.
    Until { before: String, after: String },
    /// The lines that follow this one, up to one that is the captured text, are the token `body`,
    /// or else are skipped. With `indented`, blanks may come first on that last line.
    HereDocument { body: Option<Terminal>, indented: bool },
}

/// What a match does to the stack of modes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Transition {
    Push(ModeId),
    Pop,
    /// Takes the place of the current mode.
    Switch(ModeId),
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
            name: None,
            class: None,
            mode: ModeId::MAIN,
            inherited: 0,
            ignore_case: false,
            tier: 0,
            priority: 0,
            soft: false,
            reserved: false,
            context: None,
            repeat: None,
            transition: None,
            hook: None,
            place,
        }
    }
}
