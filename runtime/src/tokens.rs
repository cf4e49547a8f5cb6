//! The built-in lexer on its own.

use crate::error::{Found, Reporter, SyntaxError, Text};
use crate::source::{Anything, Source, Terminal};
use crate::tables::Tables;
use core::convert::Infallible;
use core::ops::Range;

/// The tokens of `lexer`, each named by `kind`. Lexing goes on after an error.
#[inline]
pub fn tokens<T, S: Source<Infallible>>(
    tables: &'static Tables<'static>,
    mut lexer: S,
    kind: impl Fn(Terminal) -> Option<T>,
) -> impl Iterator<Item = Result<(T, Range<usize>), SyntaxError>> {
    let mut reporter = Reporter::new(tables);
    core::iter::from_fn(
        #[inline(always)]
        move || {
            let lexeme = lexer.next(&mut Anything);
            let (terminal, span) = (lexeme.terminal, lexeme.start..lexeme.end);
            match kind(terminal) {
                Some(kind) => Some(Ok((kind, span))),
                None if terminal == Terminal::END => None,
                None => {
                    let found = Found::new(terminal, terminal, span, &mut lexer);
                    Some(Err(reporter.not_a_token(found, Text::of(&lexer))))
                }
            }
        },
    )
}
