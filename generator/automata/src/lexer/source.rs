//! Lexing with tables held in memory, for a grammar that has not been compiled.

use super::Lexer;
use rightmost_runtime::__private::v1::{Context, DfaTables, Lexeme, Scanner, Source};

/// The tokens of an input. A token with a hook ends where its pattern does.
#[derive(Clone)]
pub struct TableSource<'a> {
    tables: DfaTables<'a>,
    input: &'a [u8],
    scanner: Scanner,
}

impl Lexer {
    /// Where the grammar reads text, bytes that are not UTF-8 are lexical errors.
    pub fn source<'a>(&'a self, input: &'a [u8]) -> TableSource<'a> {
        TableSource { tables: self.tables(), input, scanner: Scanner::new() }
    }
}

impl<E> Source<E> for TableSource<'_> {
    type Payload = ();

    fn next(&mut self, context: &mut impl Context) -> Lexeme<()> {
        let at = self.scanner.resume();
        self.scanner.next(&self.tables, self.input, at, &|_, matched| Some(matched.end), context)
    }

    fn input(&self) -> Option<&[u8]> {
        Some(self.input)
    }

    fn was_cut_short(&self) -> bool {
        self.scanner.was_cut_short()
    }
}
