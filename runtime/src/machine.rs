//! A whole parse, from the first token to acceptance or the first error.

use crate::driver::{Actions, Driver, Halt, Progress};
use crate::error::{Error, Found, Reporter, Rewording, Text};
use crate::recovery;
use crate::source::Source;
use crate::stack::{Cursor, Stack};
use crate::tables::{State, Tables};

/// The limits of a parser, and the memory that it keeps from one parse to the next.
pub struct Machine {
    pub max_depth: usize,
    pub max_errors: usize,
    pub(crate) stack: Stack,
}

impl Default for Machine {
    #[inline]
    fn default() -> Self {
        Self { max_depth: 10_000_000, max_errors: 10_000, stack: Stack::default() }
    }
}

impl Machine {
    /// Makes each syntax error go through `rewordings`, in order.
    #[inline]
    pub fn reword(&mut self, rewordings: &'static [Rewording]) {
        self.stack.rewordings = rewordings;
    }

    /// Parses until the first error. Tables with `error` rules, or that may loop, need
    /// [`Self::parse_carefully`].
    #[inline(always)]
    pub fn parse<S: Source<E>, E, A: Actions<S::Payload, E>>(
        &mut self,
        tables: &Tables,
        start: State,
        mut source: S,
        actions: &mut A,
    ) -> Result<(), Error<E>> {
        self.driver(tables, start).parse(&mut source, actions, &mut Reporter::new(tables))
    }

    /// Parses until the first error that no `error` rule takes, and runs no action for a wrong token.
    #[inline(always)]
    pub fn parse_carefully<S: Source<E>, E, A: Actions<S::Payload, E>>(
        &mut self,
        tables: &Tables,
        start: State,
        input: recovery::Input<S>,
        actions: &mut A,
    ) -> Result<(), Error<E>> {
        let max_errors = self.max_errors;
        let mut recoverer = recovery::Recoverer::new(tables, input, A::KINDS, None, max_errors);
        recoverer.run(self.driver(tables, start), actions)
    }

    /// Parses to the end, mending what is wrong. Gives the errors, and whether there is a value.
    #[inline(always)]
    pub fn recover<S: Source<E>, E, A: Actions<S::Payload, E>>(
        &mut self,
        tables: &Tables,
        repairs: &recovery::Repairs,
        start: State,
        input: recovery::Input<S>,
        actions: &mut A,
    ) -> recovery::Recovered<(), E> {
        let max_errors = self.max_errors;
        let mut recoverer =
            recovery::Recoverer::new(tables, input, A::KINDS, Some(repairs), max_errors);
        let result = recoverer.run(self.driver(tables, start), actions);
        recoverer.conclude(result)
    }

    #[inline(always)]
    pub(crate) fn driver<'a>(&'a mut self, tables: &'a Tables, start: State) -> Driver<'a> {
        self.stack.reset(self.max_depth);
        Driver { tables, stack: &mut self.stack, cursor: Cursor { top: start, depth: 0 } }
    }
}

impl Driver<'_> {
    /// Parses on to the end or to an error. After a syntax error the states are as they were before it.
    #[inline(always)]
    pub fn parse<S: Source<E>, E, A: Actions<S::Payload, E>>(
        &mut self,
        source: &mut S,
        actions: &mut A,
        reporter: &mut Reporter,
    ) -> Result<(), Error<E>> {
        loop {
            let lexeme = source.next(self);
            let (terminal, span) = (lexeme.terminal, lexeme.start..lexeme.end);
            match self.step(terminal, span.clone(), actions, |actions| actions.shift(lexeme)) {
                Ok(Progress::Shifted) => {}
                Ok(Progress::Accepted) => return Ok(()),
                Err(halt) => {
                    if let Halt::Stuck(before) = halt {
                        self.cursor = before;
                    }
                    let found = Found::new(self.tables.invalid(), terminal, span, source);
                    return Err(reporter.halted(halt, self.stack, found, Text::of(source)));
                }
            }
        }
    }
}
