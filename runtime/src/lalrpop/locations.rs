//! Where symbols start and end, in the user's type of location.

use super::{Parser, Read};
use crate::driver::Actions;
use crate::error::SyntaxError;
use crate::source::{Lexeme, Terminal};
use crate::stack::Handle;
use crate::tables::{Rule, Shape, Symbol};
use alloc::vec::Vec;

/// What a token carries to its shift.
pub struct Located<L, P> {
    pub(super) start: L,
    pub(super) payload: P,
    pub(super) end: L,
}

impl<L: Clone, P> Located<L, P> {
    #[inline(always)]
    pub(super) fn at(location: &L, payload: P) -> Self {
        Self { start: location.clone(), payload, end: location.clone() }
    }

    #[inline(always)]
    pub(super) fn split(token: Read<L, P>) -> (L, Lexeme<P>, L) {
        let Lexeme { terminal, start, end, payload: located } = token;
        (located.start, Lexeme { terminal, start, end, payload: located.payload }, located.end)
    }
}

/// The start and the end of each symbol on the stack, which are counted from the top: 1 is the last.
#[derive(Default)]
pub struct Locations<L> {
    pub(super) spans: Vec<(L, L)>,
    ahead: L,
}

impl<L: Clone> Locations<L> {
    #[inline(always)]
    pub fn start(&self, from_top: usize) -> L {
        self.spans[self.spans.len() - from_top].0.clone()
    }

    #[inline(always)]
    pub fn end(&self, from_top: usize) -> L {
        self.spans[self.spans.len() - from_top].1.clone()
    }

    /// Where the next token starts, and so where an empty rule lies.
    #[inline(always)]
    pub fn ahead(&self) -> L {
        self.ahead.clone()
    }

    #[inline(always)]
    pub(super) fn look_at(&mut self, start: &L) {
        self.ahead = start.clone();
    }

    /// Makes one symbol of the top `length`.
    #[inline(always)]
    fn fold(&mut self, length: usize) {
        if length == 0 {
            self.spans.push((self.ahead(), self.ahead()));
        } else if length > 1 {
            let (first, end) = (self.spans.len() - length, self.end(1));
            self.spans[first].1 = end;
            self.spans.truncate(first + 1);
        }
    }
}

/// A parser's actions, with its locations kept in step.
pub(super) struct Locating<'a, A>(pub &'a mut A);

impl<A: Parser<P, E>, P, E> Actions<Located<A::Location, P>, E> for Locating<'_, A> {
    const SPANS: bool = false;

    #[inline(always)]
    fn shift(&mut self, token: Read<A::Location, P>) -> Result<(), E> {
        let (start, lexeme, end) = Located::split(token);
        if A::LOCATES {
            self.0.locations().spans.push((start, end));
        }
        self.0.shift(lexeme)
    }

    #[inline(always)]
    fn reduce(&mut self, rule: Rule, handle: Handle) -> Result<Shape, E> {
        let shape = self.0.reduce(rule, handle)?;
        if A::LOCATES {
            self.0.locations().fold(shape.length);
        }
        Ok(shape)
    }

    /// The value of a `!` is no `SyntaxError`: it goes through [`Parser::shift_recovery`].
    fn shift_error(&mut self, _: &SyntaxError) {}

    fn can_insert(&self, terminal: Terminal) -> bool {
        self.0.can_insert(terminal)
    }

    fn insert(&mut self, terminal: Terminal, at: usize) -> Result<(), E> {
        if A::LOCATES {
            self.0.locations().fold(0);
        }
        self.0.insert(terminal, at)
    }

    fn discard(&mut self, symbol: Symbol) {
        self.0.locations().spans.pop();
        self.0.discard(symbol);
    }
}
