//! The sources and actions that the interpreter hands to the runtime.

use super::{Step, Token};
use rightmost_automata::grammar::{RuleId, Terminal};
use rightmost_automata::support::Id;
use rightmost_runtime::__private::v1 as rt;
use rightmost_runtime::{BoxedError, SyntaxError};
use std::cell::RefCell;

/// Tokens that are known beforehand.
#[derive(Clone)]
pub struct Listed<'a> {
    tokens: std::slice::Iter<'a, Token>,
    text: Option<&'a [u8]>,
    invalid: rt::Terminal,
    end: usize,
}

impl<'a> Listed<'a> {
    pub fn new(tokens: &'a [Token], text: Option<&'a [u8]>, invalid: rt::Terminal) -> Self {
        let end = text.map_or(tokens.last().map_or(0, |last| last.end), <[u8]>::len);
        Self { tokens: tokens.iter(), text, invalid, end }
    }
}

impl rt::Source<BoxedError> for Listed<'_> {
    type Payload = ();

    fn next(&mut self, _: &mut impl rt::Context) -> rt::Lexeme<()> {
        let last = Token { terminal: Some(Terminal::END), start: self.end, end: self.end };
        let Token { terminal, start, end } = *self.tokens.next().unwrap_or(&last);
        let terminal = terminal.map_or(self.invalid, |each| rt::Terminal(each.index() as u32));
        rt::Lexeme { terminal, start, end, payload: () }
    }

    fn input(&self) -> Option<&[u8]> {
        self.text
    }
}

/// Writes down what a source gives. What is lexed a second time replaces the first.
#[derive(Clone)]
pub struct Logged<'a, S> {
    source: S,
    invalid: rt::Terminal,
    log: &'a RefCell<Vec<Token>>,
    count: usize,
}

impl<'a, S: rt::Source<BoxedError>> Logged<'a, S> {
    pub fn new(source: S, invalid: rt::Terminal, log: &'a RefCell<Vec<Token>>) -> Self {
        Self { source, invalid, log, count: 0 }
    }

    /// Adds the tokens past the point where a parse stopped.
    pub fn finish(mut self) {
        let parsed = self.log.take();
        let resume = parsed.last().map_or(0, |last| last.end);
        while rt::Source::next(&mut self, &mut rt::Anything).terminal != rt::Terminal::END {}
        let rest = self.log.replace(parsed);
        self.log.borrow_mut().extend(rest.into_iter().filter(|token| token.start >= resume));
    }
}

impl<S: rt::Source<BoxedError>> rt::Source<BoxedError> for Logged<'_, S> {
    type Payload = S::Payload;

    fn next(&mut self, context: &mut impl rt::Context) -> rt::Lexeme<S::Payload> {
        let lexeme = self.source.next(context);
        let mut log = self.log.borrow_mut();
        log.truncate(self.count);
        if lexeme.terminal != rt::Terminal::END {
            let terminal = (lexeme.terminal != self.invalid)
                .then(|| Terminal::new(lexeme.terminal.0 as usize));
            log.push(Token { terminal, start: lexeme.start, end: lexeme.end });
            self.count += 1;
        }
        lexeme
    }

    fn input(&self) -> Option<&[u8]> {
        self.source.input()
    }

    fn was_cut_short(&self) -> bool {
        self.source.was_cut_short()
    }
}

/// Writes down the steps of a parse that has no errors.
pub struct Recorder<'a> {
    tables: &'a rt::Tables<'a>,
    shifted: usize,
    pub steps: Vec<Step>,
}

impl<'a> Recorder<'a> {
    pub fn new(tables: &'a rt::Tables<'a>) -> Self {
        Self { tables, shifted: 0, steps: Vec::new() }
    }
}

impl rt::Actions<(), BoxedError> for Recorder<'_> {
    const SPANS: bool = true;

    fn shift(&mut self, _: rt::Lexeme<()>) -> Result<(), BoxedError> {
        self.steps.push(Step::Shift(self.shifted));
        self.shifted += 1;
        Ok(())
    }

    fn reduce(&mut self, rule: rt::Rule, _: rt::Handle) -> Result<rt::Shape, BoxedError> {
        self.steps.push(Step::Reduce(RuleId::new(rule.0 as usize)));
        Ok(self.tables.shape(rule))
    }

    fn shift_error(&mut self, _: &SyntaxError) {}

    fn can_insert(&self, _: rt::Terminal) -> bool {
        true
    }

    fn insert(&mut self, _: rt::Terminal, _: usize) -> Result<(), BoxedError> {
        Ok(())
    }

    fn discard(&mut self, _: rt::Symbol) {}
}
