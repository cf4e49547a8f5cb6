//! Lexing with tables held in memory, for a grammar that has not been compiled.

use super::Lexer;
use crate::support::Id;
use rightmost_runtime::__private::v1 as rt;
use std::ops::Range;

/// The tokens of an input, without the user's Rust: a token with a `#[finish]` function ends where
/// its pattern does, and one that has kinds is the first of them that can come.
#[derive(Clone)]
pub struct TableSource<'a> {
    lexer: &'a Lexer,
    tables: rt::LexerTables<'a>,
    layout: rt::LayoutTables<'a>,
    input: &'a [u8],
    scanner: rt::Scanner,
}

impl Lexer {
    /// Where the grammar reads text, bytes that are not UTF-8 are lexical errors.
    pub fn source<'a>(&'a self, input: &'a [u8]) -> rt::Layout<'a, TableSource<'a>> {
        let (tables, layout, scanner) = (self.tables(), self.layout(), rt::Scanner::new());
        rt::Layout::new(TableSource { lexer: self, tables, layout, input, scanner }, input)
    }
}

impl<E> rt::Source<E> for TableSource<'_> {
    type Payload = ();

    fn next(&mut self, context: &mut impl rt::Context) -> rt::Lexeme<()> {
        let Self { lexer, tables, input, scanner, .. } = self;
        let finish = &|hook, matched| lexer.probes.run(hook, input, matched);
        let mut lexeme = scanner.scan(tables, input, scanner.resume(), finish, context);
        let mut others = lexer.kinds.iter().filter(|(own, _)| *own == lexeme.terminal).peekable();
        if others.peek().is_some() && !context.can_take(lexeme.terminal) {
            let fitting = others.map(|&(_, kind)| kind).find(|&kind| context.can_take(kind));
            lexeme.terminal = fitting.unwrap_or(lexeme.terminal);
        }
        lexeme
    }

    fn input(&self) -> Option<&[u8]> {
        Some(self.input)
    }

    fn was_cut_short(&self) -> bool {
        self.scanner.was_cut_short()
    }

    fn lexer(&self) -> Option<rt::LexerView<'_>> {
        Some(rt::LexerView::new(&self.tables, self.input, &self.scanner))
    }

    fn jump(&mut self, jump: rt::Jump) {
        self.scanner.jump(&self.tables, self.scanner.resume(), jump);
    }
}

impl<'a> rt::WithLayout<'a> for TableSource<'a> {
    fn layout(&self) -> rt::LayoutTables<'a> {
        self.layout
    }

    fn here_document(&self, opener: rt::Terminal, span: Range<usize>) -> Option<rt::HereDocument> {
        let probes = &self.lexer.probes;
        probes.documents.iter().filter(|each| opener == each.opener.into()).find_map(|each| {
            let word =
                probes.tables()?.capture(each.group.index() as u32, self.input, span.clone())?;
            Some(rt::HereDocument::new(word, each.body.map(Into::into), each.indented))
        })
    }
}

impl rt::Scanning for TableSource<'_> {
    fn scanner(&mut self) -> &mut rt::Scanner {
        &mut self.scanner
    }
}
