//! Parses ahead, without actions, to the next error.
//!
//! A slip is often noticed long after it was made. Actions cannot be taken back, so the parser that
//! runs them follows the scout, and waits where a repair may have to begin.

use super::indentation::indentation_at;
use crate::driver::Actions;
use crate::error::{Error, ErrorKind, SyntaxError, brackets};
use crate::layout::lines::{Indentation, is_break};
use crate::lexer::LexerView;
use crate::source::{Context, Flaw, Lexeme, Source, Terminal};
use crate::stack::{Handle, View};
use crate::tables::{Rule, Shape, Symbol, Tables};

/// Any of so many tokens before an error may be the slip.
const NEAR: usize = 32;
/// How far down a stack an open keyword is sought.
const DEEPEST_KEYWORD: usize = 64;

/// An error that the parser has yet to come to.
pub(super) struct Sighting<E> {
    pub error: Error<E>,
    /// Where the last tokens before it begin.
    pub near: usize,
}

/// Actions that do nothing.
pub(crate) struct Recogniser<'a>(pub &'a Tables<'a>);

impl<P, E> Actions<P, E> for Recogniser<'_> {
    const SPANS: bool = false;

    #[inline(always)]
    fn shift(&mut self, _: Lexeme<P>) -> Result<(), E> {
        Ok(())
    }

    #[inline(always)]
    fn reduce(&mut self, rule: Rule, _: Handle) -> Result<Shape, E> {
        Ok(self.0.shape(rule))
    }

    fn shift_error(&mut self, _: &SyntaxError) {}

    fn can_insert(&self, _: Terminal) -> bool {
        true
    }

    fn insert(&mut self, _: Terminal, _: usize) -> Result<(), E> {
        Ok(())
    }

    fn discard(&mut self, _: Symbol) {}
}

/// A source that remembers where its last tokens end.
pub(super) struct Trailing<S> {
    pub source: S,
    ends: [usize; NEAR],
    pub count: usize,
    pub last: Terminal,
}

impl<S> Trailing<S> {
    #[inline]
    pub fn new(source: S) -> Self {
        Self { source, ends: [0; NEAR], count: 0, last: Terminal::END }
    }

    pub fn is_full(&self) -> bool {
        self.count >= NEAR
    }

    /// The end of the earliest that it remembers, or 0.
    pub fn near(&self) -> usize {
        self.ends[self.count % NEAR]
    }
}

impl<E, S: Source<E>> Source<E> for Trailing<S> {
    type Payload = S::Payload;

    #[inline(always)]
    fn next(&mut self, context: &mut impl Context) -> Lexeme<S::Payload> {
        let lexeme = self.source.next(context);
        self.ends[self.count % NEAR] = lexeme.end;
        (self.count, self.last) = (self.count + 1, lexeme.terminal);
        lexeme
    }

    fn input(&self) -> Option<&[u8]> {
        self.source.input()
    }

    fn flaw(&self) -> Option<Flaw> {
        self.source.flaw()
    }

    fn lexer(&self) -> Option<LexerView<'_>> {
        self.source.lexer()
    }
}

impl<E> Sighting<E> {
    /// None for an error that is not one of syntax.
    pub fn of(error: Error<E>, near: usize) -> Option<Self> {
        use ErrorKind::{InvalidToken, UnexpectedEnd, UnexpectedToken};
        let is_syntax = matches!(error.kind(), UnexpectedToken | UnexpectedEnd | InvalidToken);
        is_syntax.then_some(Self { error, near })
    }

    /// The parser is to wait once it has read this far. `stack` is the scout's.
    pub fn window(&self, tables: &Tables, stack: View, input: &[u8]) -> usize {
        window(tables, stack, input, self.near, self.error.span().start)
    }
}

/// That is before the last tokens; or just inside the construct round them, if the input ends
/// there or its lines have come back to that construct's indentation.
fn window(tables: &Tables, stack: View, input: &[u8], near: usize, error: usize) -> usize {
    let recent = stack.entries.iter().rev().take_while(|entry| entry.start >= near).count();
    let older = stack.cut(stack.entries.len() - recent);
    let is_token =
        |&position: &usize| matches!(older.symbol(tables, position), Symbol::Terminal(_));
    let keyword = (0..older.entries.len()).rev().take(DEEPEST_KEYWORD).find(is_token);
    let bracket = brackets::innermost(tables, older).map(|(position, ..)| position);
    let is_suspect = |&opener: &usize| {
        let Some(own) = indentation_at(input, opener) else { return false };
        let lines = (near..error).filter(|&at| is_break(&input[at])).map(|at| at + 1);
        let mut filled = lines.filter(|&line| !input.get(line).is_some_and(is_break));
        error == input.len() || filled.any(|line| Indentation::of(input, line).column <= own)
    };
    let openers =
        [bracket, keyword].into_iter().flatten().map(|position| older.entries[position].start);
    openers.filter(is_suspect).min().map_or(near, |opener| near.min(opener + 1))
}
