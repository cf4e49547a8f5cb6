//! The lexer's automaton, the runtime's scanner, and the code that is emitted for them.

mod command;
mod diagnostics;
mod emitted;
mod properties;
mod random;
mod scanning;

use rightmost_automata::lexer::Lexer;
use rightmost_automata::support::Id;
use rightmost_runtime::__private::v1::{Context, Source, Terminal};
use rightmost_tests::lexing::Token;

/// A parser that takes the terminals for which the function holds.
struct Takes<F>(F);

impl<F: Fn(usize) -> bool> Context for Takes<F> {
    fn can_take(&mut self, terminal: Terminal) -> bool {
        self.0(terminal.0 as usize)
    }
}

/// The tokens of `input`, where `can_take(n, terminal)` says what the parser can take as token `n`.
fn tokens<'a>(
    lexer: &'a Lexer,
    input: &'a [u8],
    can_take: impl Fn(usize, usize) -> bool,
) -> impl Iterator<Item = Token> {
    let mut source = lexer.source(input);
    (0..).map_while(move |number| {
        let lexeme =
            Source::<()>::next(&mut source, &mut Takes(|terminal| can_take(number, terminal)));
        if lexeme.terminal == Terminal::END {
            assert_eq!((lexeme.start, lexeme.end), (input.len(), input.len()));
            return None;
        }
        let terminal = Some(lexeme.terminal.0 as usize).filter(|&each| each != lexer.error.index());
        Some((terminal, lexeme.start..lexeme.end))
    })
}
