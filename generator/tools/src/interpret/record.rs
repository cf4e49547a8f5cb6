//! The sources and actions that the interpreter hands to the runtime.

use super::{Step, Token};
use rightmost_automata::grammar::{RuleId, Terminal};
use rightmost_automata::support::{Id, IdSet};
use rightmost_runtime::__private::v1 as rt;
use rightmost_runtime::{BoxedError, Error, SyntaxError};
use std::cell::RefCell;
use std::ops::Range;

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

impl<E> rt::Source<E> for Listed<'_> {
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

    fn flaw(&self) -> Option<rt::Flaw> {
        self.source.flaw()
    }

    fn lexer(&self) -> Option<rt::LexerView<'_>> {
        self.source.lexer()
    }

    fn jump(&mut self, jump: rt::Jump) {
        if let (rt::Jump::To(end), Some(last)) = (jump, self.log.borrow_mut().last_mut()) {
            last.end = last.end.min(end);
        }
        self.source.jump(jump);
    }
}

/// Writes down what lies on a parser's stack.
pub struct Recorder<'a> {
    tables: &'a rt::Tables<'a>,
    without_value: &'a IdSet<Terminal>,
    pub steps: Vec<Step>,
    /// Those that the steps shift.
    pub tokens: Vec<Token>,
    /// Those that `error` rules have taken.
    pub errors: Vec<Error>,
}

impl<'a> Recorder<'a> {
    pub fn new(tables: &'a rt::Tables<'a>, without_value: &'a IdSet<Terminal>) -> Self {
        Self { tables, without_value, steps: Vec::new(), tokens: Vec::new(), errors: Vec::new() }
    }

    fn push(&mut self, terminal: rt::Terminal, Range { start, end }: Range<usize>) {
        self.steps.push(Step::Shift(self.tokens.len()));
        self.tokens.push(Token { terminal: Some(Terminal::new(terminal.0 as usize)), start, end });
    }
}

impl rt::Actions<(), BoxedError> for Recorder<'_> {
    const SPANS: bool = true;

    fn shift(&mut self, lexeme: rt::Lexeme<()>) -> Result<(), BoxedError> {
        self.push(lexeme.terminal, lexeme.start..lexeme.end);
        Ok(())
    }

    fn reduce(&mut self, rule: rt::Rule, _: rt::Handle) -> Result<rt::Shape, BoxedError> {
        self.steps.push(Step::Reduce(RuleId::new(rule.0 as usize)));
        Ok(self.tables.shape(rule))
    }

    fn shift_error(&mut self, error: &SyntaxError) {
        if let (Some(terminal), Some(span)) = (self.tables.error, error.skipped()) {
            self.push(terminal, span);
        }
        self.errors.push(error.clone().widen());
    }

    fn can_insert(&self, terminal: rt::Terminal) -> bool {
        !self.without_value.contains(Terminal::new(terminal.0 as usize))
    }

    fn insert(&mut self, terminal: rt::Terminal, at: usize) -> Result<(), BoxedError> {
        self.push(terminal, at..at);
        Ok(())
    }

    fn discard(&mut self, _: rt::Symbol) {
        let mut subtrees = 1;
        while subtrees > 0 {
            match self.steps.pop() {
                Some(Step::Reduce(rule)) => {
                    subtrees += self.tables.shape(rt::Rule(rule.index() as u32)).length;
                }
                Some(Step::Shift(_)) | None => _ = self.tokens.pop(),
            }
            subtrees -= 1;
        }
    }
}
