//! Tokens from the user's own lexer.

use crate::source::{Context, Lexeme, Source, Terminal};
use core::iter::Fuse;
use core::ops::Range;

/// What an iterator may yield to a parser of `T` tokens whose error type is `E`:
///
/// - `(T, Range<usize>)`, a token and its bytes;
/// - `(Result<T, X>, Range<usize>)`, as logos gives, where `X` converts to `E` or is `()`;
/// - `Result<(T, Range<usize>), X>`;
/// - `(usize, T, usize)` or `Result<(usize, T, usize), X>`, as a lexer for LALRPOP gives;
/// - a bare `T`, whose span is then its index.
///
/// `Form` only tells these apart, and is inferred.
#[diagnostic::on_unimplemented(
    message = "a parser of `{T}` tokens cannot read `{Self}`",
    note = "yield `(token, span)`, `(Result<token, error>, span)` or `Result<(token, span), error>`",
    note = "a lexer's error must be `()`, or convert to `{E}` with `From`"
)]
pub trait IntoToken<T, E, Form> {
    #[doc(hidden)]
    fn into_token(self, last_end: usize) -> (Result<T, Option<E>>, Range<usize>);
}

pub enum Bare {}
pub enum Spanned {}
pub enum Fallible {}
pub enum Unexplained {}
pub enum Wrapped {}
pub enum Triple {}
pub enum WrappedTriple {}

impl<T, E> IntoToken<T, E, Triple> for (usize, T, usize) {
    #[inline(always)]
    fn into_token(self, _: usize) -> (Result<T, Option<E>>, Range<usize>) {
        (Ok(self.1), self.0..self.2)
    }
}

impl<T, X, E: From<X>> IntoToken<T, E, WrappedTriple> for Result<(usize, T, usize), X> {
    #[inline(always)]
    fn into_token(self, last_end: usize) -> (Result<T, Option<E>>, Range<usize>) {
        IntoToken::<T, E, Wrapped>::into_token(
            self.map(|(start, token, end)| (token, start..end)),
            last_end,
        )
    }
}

impl<T, E> IntoToken<T, E, Bare> for T {
    #[inline(always)]
    fn into_token(self, last_end: usize) -> (Result<T, Option<E>>, Range<usize>) {
        (Ok(self), last_end..last_end + 1)
    }
}

impl<T, E> IntoToken<T, E, Spanned> for (T, Range<usize>) {
    #[inline(always)]
    fn into_token(self, _: usize) -> (Result<T, Option<E>>, Range<usize>) {
        (Ok(self.0), self.1)
    }
}

impl<T, X, E: From<X>> IntoToken<T, E, Fallible> for (Result<T, X>, Range<usize>) {
    #[inline(always)]
    fn into_token(self, _: usize) -> (Result<T, Option<E>>, Range<usize>) {
        (self.0.map_err(|error| Some(error.into())), self.1)
    }
}

impl<T, E> IntoToken<T, E, Unexplained> for (Result<T, ()>, Range<usize>) {
    #[inline(always)]
    fn into_token(self, _: usize) -> (Result<T, Option<E>>, Range<usize>) {
        (self.0.map_err(|()| None), self.1)
    }
}

impl<T, X, E: From<X>> IntoToken<T, E, Wrapped> for Result<(T, Range<usize>), X> {
    #[inline(always)]
    fn into_token(self, last_end: usize) -> (Result<T, Option<E>>, Range<usize>) {
        match self {
            Ok((token, span)) => (Ok(token), span),
            Err(error) => (Err(Some(error.into())), last_end..last_end),
        }
    }
}

/// An iterator as a source. `classify` gives a token's terminal.
pub struct Stream<I, T, E, Form, C> {
    items: Fuse<I>,
    classify: C,
    invalid: Terminal,
    last_end: usize,
    error: Option<E>,
    form: core::marker::PhantomData<fn() -> (T, Form)>,
}

impl<I: Iterator<Item: IntoToken<T, E, Form>>, T, E, Form, C: Fn(&T) -> Terminal>
    Stream<I, T, E, Form, C>
{
    #[inline(always)]
    pub fn new(items: impl IntoIterator<IntoIter = I>, invalid: Terminal, classify: C) -> Self {
        let (items, form) = (items.into_iter().fuse(), core::marker::PhantomData);
        Self { items, classify, invalid, last_end: 0, error: None, form }
    }
}

impl<I: Iterator<Item: IntoToken<T, E, Form>>, T, E, Form, C: Fn(&T) -> Terminal> Source<E>
    for Stream<I, T, E, Form, C>
{
    type Payload = Option<T>;

    #[inline(always)]
    fn next(&mut self, _: &mut impl Context) -> Lexeme<Option<T>> {
        let Some(item) = self.items.next() else {
            let end = self.last_end;
            return Lexeme { terminal: Terminal::END, start: end, end, payload: None };
        };
        let (token, Range { start, end }) = item.into_token(self.last_end);
        self.last_end = end;
        match token {
            Ok(token) => {
                Lexeme { terminal: (self.classify)(&token), start, end, payload: Some(token) }
            }
            Err(error) => {
                self.error = error;
                Lexeme { terminal: self.invalid, start, end, payload: None }
            }
        }
    }

    #[inline(always)]
    fn take_error(&mut self) -> Option<E> {
        self.error.take()
    }
}
