//! A parser that is handed its tokens.

use crate::driver::{Actions, Driver, Halt, Progress};
use crate::error::{BoxedError, Error, ErrorKind, Expected, Found, Reporter, Text};
use crate::kinds::{AnyKind, Viable};
use crate::machine::Machine;
use crate::recovery::MOST_ENDS;
use crate::source::{Context, Lexeme, Terminal};
use crate::stack::{Cursor, Stack};
use crate::tables::{State, Tables};
use alloc::{boxed::Box, vec::Vec};
use core::cell::RefCell;
use core::ops::Range;

/// A parser that takes one `Token` at a time, and in the end gives a `T`.
///
/// A token that cannot come next is refused and changes nothing, so the caller may try another.
/// Neither repair nor `error` rules apply. Memory follows the nesting, not the length, of the input.
pub struct PushParser<'a, Token, T, E = BoxedError> {
    tables: &'static Tables<'static>,
    /// Looking at a stack updates its memo.
    stack: RefCell<Stack>,
    /// None once an action has failed or the stack has overflowed.
    cursor: Option<Cursor>,
    reporter: Reporter<'static>,
    input: Option<&'a [u8]>,
    classify: fn(&Token) -> Terminal,

    /// Where the last token ends.
    end: usize,
    engine: RefCell<Box<dyn Engine<Token, T, E> + 'a>>,
}

impl<Token, T, E> PushParser<'_, Token, T, E> {
    /// Takes the token that covers the bytes `span`.
    ///
    /// # Errors
    /// If it cannot come next. Also if an action fails or the stack is too deep, after which every
    /// call fails.
    pub fn push(&mut self, token: Token, span: Range<usize>) -> Result<(), Error<E>> {
        self.step((self.classify)(&token), Some(token), span).map(drop)
    }

    /// Whether `token` can come next.
    pub fn accepts(&mut self, token: &Token) -> bool {
        self.can_take((self.classify)(token))
    }

    /// Whether the input can end here.
    pub fn can_finish(&mut self) -> bool {
        self.can_take(Terminal::END)
    }

    /// Exactly the tokens that can come next, as the grammar spells them; the end is `$end`.
    pub fn expected(&self) -> Vec<&'static str> {
        let (tables, stack) = (self.tables, &mut *self.stack.borrow_mut());
        let names = |cursor| self.engine.borrow_mut().expected(tables, stack, cursor);
        self.cursor.map(names).unwrap_or_default()
    }

    /// Ends the input, and gives its value.
    ///
    /// # Errors
    /// If the input cannot end here, or an action fails.
    pub fn finish(mut self) -> Result<T, Error<E>> {
        let end = self.input.map_or(self.end, <[u8]>::len);
        let end = end..end;
        for _ in 0..MOST_ENDS {
            if self.step(Terminal::END, None, end.clone())? == Progress::Accepted {
                return Ok(self.engine.get_mut().result());
            }
        }
        Err(self.reporter.endless(end, self.input))
    }

    fn can_take(&mut self, terminal: Terminal) -> bool {
        let Some(cursor) = self.cursor else { return false };
        let driver = Driver { tables: self.tables, stack: self.stack.get_mut(), cursor };
        self.engine.get_mut().can_take(driver, terminal)
    }

    fn step(
        &mut self,
        terminal: Terminal,
        token: Option<Token>,
        span: Range<usize>,
    ) -> Result<Progress, Error<E>> {
        let mut found = Found::plain(terminal, span.clone());
        let Some(cursor) = self.cursor else {
            let message = "the parse has already failed".into();
            return Err(self.reporter.other(ErrorKind::Action, span, message, None, self.input));
        };
        let text = Text { input: self.input, lexer: None };
        let can_come = self.can_take(terminal);
        let mut driver = Driver { tables: self.tables, stack: self.stack.get_mut(), cursor };
        let engine = self.engine.get_mut();
        self.cursor = None;
        let lexeme = Lexeme { terminal, start: span.start, end: span.end, payload: token };
        let progress = match can_come {
            true => engine.step(&mut driver, lexeme, &mut found.terminal),
            false => Err(Halt::Stuck(cursor)),
        };
        self.cursor = matches!(progress, Ok(_) | Err(Halt::Stuck(_))).then_some(driver.cursor);
        self.end = if progress.is_ok() { span.end } else { self.end };
        progress.map_err(|halt| match halt {
            Halt::Stuck(_) => engine.refuse(driver, &mut self.reporter, found, text),
            _ => self.reporter.halted(halt, driver.stack, found, text),
        })
    }
}

/// What generated code knows of a parser that is to be pushed.
pub struct Pushed<'a, A, Token, P, T> {
    pub actions: A,
    pub input: Option<&'a [u8]>,
    pub classify: fn(&Token) -> Terminal,
    pub payload: fn(Option<Token>) -> P,
    pub result: fn(&mut A) -> T,
}

impl Machine {
    #[inline]
    pub fn push<'a, A: Actions<P, E> + 'a, Token: 'a, P: 'a, T: 'a, E>(
        &self,
        tables: &'static Tables<'static>,
        start: State,
        parser: Pushed<'a, A, Token, P, T>,
    ) -> PushParser<'a, Token, T, E> {
        self.push_parser(tables, start, parser.input, parser.classify, Box::new(parser))
    }

    pub(crate) fn push_parser<'a, Token, T, E>(
        &self,
        tables: &'static Tables<'static>,
        start: State,
        input: Option<&'a [u8]>,
        classify: fn(&Token) -> Terminal,
        engine: Box<dyn Engine<Token, T, E> + 'a>,
    ) -> PushParser<'a, Token, T, E> {
        let mut stack = Stack::default();
        stack.reset(self.max_depth);
        stack.rewordings = self.stack.rewordings;
        let (cursor, reporter) = (Some(Cursor { top: start, depth: 0 }), Reporter::new(tables));
        let (stack, engine) = (RefCell::new(stack), RefCell::new(engine));
        PushParser { tables, stack, cursor, reporter, input, classify, end: 0, engine }
    }
}

/// Hides the types of the actions and of the driver, so that users can name a [`PushParser`].
pub(crate) trait Engine<Token, T, E> {
    fn can_take(&mut self, driver: Driver, terminal: Terminal) -> bool;
    fn expected(
        &mut self,
        tables: &'static Tables<'static>,
        stack: &mut Stack,
        cursor: Cursor,
    ) -> Vec<&'static str>;
    /// The error for a token that cannot come.
    fn refuse(
        &mut self,
        driver: Driver,
        reporter: &mut Reporter,
        found: Found<E>,
        text: Text,
    ) -> Error<E>;
    /// Sets `kind` to what the token turns out to be. It is stuck only if that cannot come.
    fn step(
        &mut self,
        driver: &mut Driver,
        lexeme: Lexeme<Option<Token>>,
        kind: &mut Terminal,
    ) -> Result<Progress, Halt<E>>;
    fn result(&mut self) -> T;
}

impl<A: Actions<P, E>, Token, P, T, E> Engine<Token, T, E> for Pushed<'_, A, Token, P, T> {
    fn can_take(&mut self, mut driver: Driver, terminal: Terminal) -> bool {
        AnyKind(&mut driver, A::KINDS).can_take(terminal)
    }

    fn expected(
        &mut self,
        tables: &'static Tables<'static>,
        stack: &mut Stack,
        cursor: Cursor,
    ) -> Vec<&'static str> {
        Expected::after(tables, stack.view(cursor)).names()
    }

    fn refuse(
        &mut self,
        driver: Driver,
        reporter: &mut Reporter,
        found: Found<E>,
        text: Text,
    ) -> Error<E> {
        reporter.unexpected(driver.stack.view(driver.cursor), found, text)
    }

    fn step(
        &mut self,
        driver: &mut Driver,
        lexeme: Lexeme<Option<Token>>,
        kind: &mut Terminal,
    ) -> Result<Progress, Halt<E>> {
        let Lexeme { terminal, start, end, payload } = lexeme;
        let payload = (self.payload)(payload);
        if let Some(kinds) = A::KINDS.of(terminal) {
            let viable = Viable::among(kinds, driver);
            driver.reduce_before(viable, start, &mut self.actions)?;
            driver.stack.overwritten.clear();
            *kind = self.actions.kind(Lexeme { terminal, start, end, payload: &payload });
            if !driver.can_take(*kind) {
                return Err(Halt::Stuck(driver.cursor));
            }
        }
        let lexeme = Lexeme { terminal: *kind, start, end, payload };
        driver.step(*kind, start..end, &mut self.actions, |actions| actions.shift(lexeme))
    }

    fn result(&mut self) -> T {
        (self.result)(&mut self.actions)
    }
}
