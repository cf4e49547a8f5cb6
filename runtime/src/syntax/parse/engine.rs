//! The LR driver or the GLR driver, a stretch of the text at a time.

use super::recorder::{Draft, Recorder};
use super::{Choosing, Resumable};
use crate::driver::{Driver, Progress};
use crate::error::SyntaxError;
use crate::glr::{AllStacks, GetTables, GlrMachine};
use crate::recovery::Recoverer;
use crate::source::{Context, Source, Terminal};
use crate::stack::{Cursor, Stack};
use crate::syntax::shapes::Shapes;
use crate::tables::Tables;
use core::convert::Infallible;
use core::marker::PhantomData;

/// A parser between two tokens.
pub(super) struct Parser<'a> {
    pub shapes: &'a Shapes,
    pub text: &'a str,
    pub stack: Stack,
    pub cursor: Cursor,
    pub draft: Draft,
    /// Whether more of the stack may have been read than the draft's reductions show.
    pub has_pried: bool,
}

impl Parser<'_> {
    #[inline(always)]
    fn parts<'p>(&'p mut self, tables: &'p Tables<'p>) -> (Driver<'p>, Recorder<'p>) {
        let Self { shapes, text, stack, cursor, draft, .. } = self;
        (Driver { tables, stack, cursor: *cursor }, Recorder { tables, shapes, text, draft })
    }
}

/// A stretch ends with the token that makes so many records, or that ends at or past `offset`.
#[derive(Clone, Copy)]
pub(super) struct Limit {
    pub records: usize,
    pub offset: usize,
}

pub(super) enum Stop {
    Paused,
    Accepted,
    /// The parser's state is spoilt.
    Stuck,
}

pub(super) trait Engine {
    /// Takes at least one token, and records as if all were well.
    fn read(&mut self, parser: &mut Parser, source: &mut impl Resumable, limit: Limit) -> Stop;

    fn recover<S: Source<Infallible, Payload = ()>>(
        &mut self,
        parser: &mut Parser,
        recoverer: &mut Recoverer<S, Infallible>,
    ) -> Result<(), SyntaxError>;
}

pub(super) struct Plain<T>(pub T);

impl<'t, T: Fn() -> &'t Tables<'t>> Engine for Plain<T> {
    #[inline(never)]
    fn read(&mut self, parser: &mut Parser, source: &mut impl Resumable, limit: Limit) -> Stop {
        let mut has_pried = self.0().may_loop;
        let (mut driver, mut recorder) = parser.parts(self.0());
        let stop = loop {
            let lexeme = source.next(&mut Watched(&mut driver, &mut has_pried));
            let (terminal, span) = (lexeme.terminal, lexeme.start..lexeme.end);
            if driver.tables.may_loop && (terminal == Terminal::END || !driver.can_take(terminal)) {
                break Stop::Stuck;
            }
            let shift = |recorder: &mut Recorder| crate::driver::Actions::shift(recorder, lexeme);
            match driver.step(terminal, span, &mut recorder, shift) {
                Ok(Progress::Shifted) if !limit.is_reached(&recorder, lexeme.end) => {}
                Ok(Progress::Shifted) => break Stop::Paused,
                Ok(Progress::Accepted) => break Stop::Accepted,
                Err(_) => break Stop::Stuck,
            }
        };
        parser.cursor = driver.cursor;
        parser.has_pried |= has_pried;
        stop
    }

    fn recover<S: Source<Infallible, Payload = ()>>(
        &mut self,
        parser: &mut Parser,
        recoverer: &mut Recoverer<S, Infallible>,
    ) -> Result<(), SyntaxError> {
        let (driver, mut recorder) = parser.parts(self.0());
        recoverer.run(driver, &mut recorder)
    }
}

pub(super) struct General<T, C> {
    pub tables: T,
    pub machine: GlrMachine,
    pub choosing: PhantomData<C>,
}

impl<'t, T: GetTables<'t>, C: Choosing> Engine for General<T, C> {
    #[inline(never)]
    fn read(&mut self, parser: &mut Parser, source: &mut impl Resumable, limit: Limit) -> Stop {
        let (mut run, choosers) =
            (self.machine.begin(self.tables, parser.cursor.top).0, C::choosers());
        let (mut driver, mut recorder) = parser.parts(&self.tables.get().lr);
        let stop = loop {
            let lexeme = source.next(&mut AllStacks { run: &mut run, driver: &mut driver });
            if driver.tables.may_loop && lexeme.terminal == Terminal::END {
                break Stop::Stuck;
            }
            match run.step(&mut driver, lexeme, &mut recorder, &choosers) {
                Ok(Progress::Shifted)
                    if !run.is_alone() || !limit.is_reached(&recorder, lexeme.end) => {}
                Ok(Progress::Shifted) => break Stop::Paused,
                Ok(Progress::Accepted) => break Stop::Accepted,
                Err(_) => break Stop::Stuck,
            }
        };
        (parser.cursor, parser.has_pried) = (driver.cursor, true);
        stop
    }

    fn recover<S: Source<Infallible, Payload = ()>>(
        &mut self,
        parser: &mut Parser,
        recoverer: &mut Recoverer<S, Infallible>,
    ) -> Result<(), SyntaxError> {
        let run = self.machine.begin(self.tables, parser.cursor.top).0;
        let (driver, mut recorder) = parser.parts(&self.tables.get().lr);
        recoverer.run_generally(run, driver, &mut recorder, &C::choosers())
    }
}

impl Limit {
    #[inline(always)]
    fn is_reached(self, recorder: &Recorder, end: usize) -> bool {
        (recorder.draft.records.len() >= self.records) | (end >= self.offset)
    }
}

/// A context that notes whether it is asked.
struct Watched<'a, C>(&'a mut C, &'a mut bool);

impl<C: Context> Context for Watched<'_, C> {
    #[inline(always)]
    fn can_take(&mut self, terminal: Terminal) -> bool {
        *self.1 = true;
        self.0.can_take(terminal)
    }
}
