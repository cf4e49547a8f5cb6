//! Where a driver gets its tokens.

use crate::lexer::LexerView;

/// A kind of token: its number in the grammar. One past the last stands for a lexical error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Terminal(pub u32);

impl Terminal {
    pub const END: Self = Self(0);
}

/// A token in the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme<P> {
    pub terminal: Terminal,
    pub start: usize,
    pub end: usize,
    pub payload: P,
}

/// A sort of lexical error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    /// The input ends in the middle of a token.
    CutShort,
    /// It ends in a here-document.
    OpenDocument,
    /// A line is indented less than its block, but as no block round that.
    Dedent,
    /// A line's block depends on how wide a tab is.
    Tabs,
}

/// A move of the built-in lexer that is not to its next token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Jump {
    /// Back to the start of the token that it gave last, with that token's effect undone.
    Unread(usize),
    /// To this offset, which is not before the start of the token that it gave last.
    To(usize),
    /// The token that it gave last stays behind, but its effect is undone: a repair deletes it.
    Retract(Lexeme<()>),
    /// As if it had just given this token, at this offset: a repair inserts it.
    Pass(Terminal, usize),
}

/// What a lexer may ask of the parser.
pub trait Context {
    /// Whether `terminal` can really come next. The answer is exact, and costs a short simulation.
    fn can_take(&mut self, terminal: Terminal) -> bool;
}

impl Context for &mut dyn Context {
    #[inline]
    fn can_take(&mut self, terminal: Terminal) -> bool {
        (**self).can_take(terminal)
    }
}

/// The context of a lexer that runs alone: any token may come.
pub struct Anything;

impl Context for Anything {
    #[inline(always)]
    fn can_take(&mut self, _: Terminal) -> bool {
        true
    }
}

/// A supply of tokens, for a grammar whose error type is `E`.
pub trait Source<E> {
    /// What a token carries beside its span: nothing for text, the token itself for a stream.
    type Payload;

    /// The next token. A lexical error is a token too, which covers at least a character, and
    /// lexing goes on after it. At the end of the input every call gives [`Terminal::END`].
    fn next(&mut self, context: &mut impl Context) -> Lexeme<Self::Payload>;

    /// The whole input, if it is text or bytes.
    fn input(&self) -> Option<&[u8]> {
        None
    }

    /// Whether the lexical error that was given last is a token that the end of the input cut short.
    fn was_cut_short(&self) -> bool {
        false
    }

    /// What is wrong with the lexical error that was given last, if more can be said than that it
    /// is no token.
    fn flaw(&self) -> Option<Flaw> {
        self.was_cut_short().then_some(Flaw::CutShort)
    }

    /// The built-in lexer, if that is where the tokens come from.
    fn lexer(&self) -> Option<LexerView<'_>> {
        None
    }

    /// Only the built-in lexer is asked to.
    fn jump(&mut self, _: Jump) {}

    /// The user's own error behind the lexical error that was given last.
    fn take_error(&mut self) -> Option<E> {
        None
    }
}
