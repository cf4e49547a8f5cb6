//! One token of lookahead over logos, for the hand-written parsers.

use logos::{Lexer, Logos};

/// A token type with two variants that are never lexed, so that the lookahead is a plain byte.
pub trait Lookahead: Copy + PartialEq {
    const END: Self;
    const INVALID: Self;
}

pub struct Cursor<'a, T: Logos<'a>> {
    lexer: Lexer<'a, T>,
    pub next: T,
}

impl<'a, T: Logos<'a, Source = str, Extras = ()> + Lookahead> Cursor<'a, T> {
    /// Runs `rule`, which must consume all of `input`.
    pub fn parse<V>(input: &'a str, rule: fn(&mut Self) -> Option<V>) -> Option<V> {
        let mut cursor = Self { lexer: T::lexer(input), next: T::END };
        cursor.advance();
        rule(&mut cursor).filter(|_| cursor.next == T::END)
    }

    /// Steps over the lookahead and returns its text.
    #[inline]
    pub fn advance(&mut self) -> &'a str {
        let text = self.lexer.slice();
        self.next = self.lexer.next().map_or(T::END, |token| token.unwrap_or(T::INVALID));
        text
    }

    #[inline]
    pub fn expect(&mut self, token: T) -> Option<&'a str> {
        (self.next == token).then(|| self.advance())
    }

    #[inline]
    pub fn accept(&mut self, token: T) -> bool {
        self.expect(token).is_some()
    }
}
