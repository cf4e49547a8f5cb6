//! A faster loop for `#[lookahead(k)]`, where the lexer asks the parser nothing.
//!
//! It reads the tokens that decide a conflict itself, and so is the LR driver's loop for all others.
//! The general [`Run`] takes over only where the table and the trial do not settle the matter.

use super::lookahead::{Decision, Waiting};
use super::machine::GlrMachine;
use super::run::{Run, Stop};
use super::tables::GetTables;
use crate::driver::{Actions, Driver, Halt, Progress};
use crate::error::{Error, Found, Reporter, Text};
use crate::source::{Anything, Lexeme, Source, Terminal};
use crate::stack::Cursor;
use crate::tables::State;
use core::ops::Range;

impl GlrMachine {
    /// As [`Self::parse`], for tables that cannot loop.
    #[inline(always)]
    pub fn parse_peeking<'t, S: Source<E>, E, A: Actions<S::Payload, E>>(
        &mut self,
        tables: impl GetTables<'t>,
        start: State,
        mut source: S,
        actions: &mut A,
    ) -> Result<(), Error<E>> {
        let (mut run, mut driver) = self.begin(tables, start);
        let mut ahead = None;
        let (stop, terminal, span) = 'tokens: loop {
            let lexeme = match ahead.take() {
                Some(lexeme) => lexeme,
                None => source.next(&mut Anything),
            };
            let (terminal, span) = (lexeme.terminal, lexeme.start..lexeme.end);
            let mut untaken = Some(lexeme);
            let shift = |actions: &mut A| untaken.take().map_or(Ok(()), |it| actions.shift(it));
            let (before, mut lexeme) =
                match (driver.step(terminal, span.clone(), actions, shift), untaken) {
                    (Ok(Progress::Shifted), _) => continue,
                    (Ok(Progress::Accepted), _) => return Ok(()),
                    (Err(Halt::Stuck(before)), Some(lexeme)) => (before, lexeme),
                    (Err(halt), _) => break (halt.into(), terminal, span),
                };
            if let Some(table) = tables.decisions()
                && let Decision::Look(row) = table.get(driver.cursor.top.0, terminal)
            {
                let mut waiting = Waiting::new(lexeme, row, before);
                lexeme = loop {
                    let next = source.next(&mut Anything);
                    match table.get(waiting.row, next.terminal) {
                        Decision::Look(further) => waiting.add(next, further),
                        Decision::Take(action)
                            if waiting.can_go(tables, &mut driver, action, next.terminal) =>
                        {
                            if let Err(halt) = waiting.go(&mut driver, action, actions) {
                                break 'tokens (halt.into(), next.terminal, next.start..next.end);
                            }
                            ahead = Some(next);
                            continue 'tokens;
                        }
                        _ => break next,
                    }
                };
                run.waiting = Some(waiting);
            }
            // A copy, so that the driver of the hot loop can stay in registers.
            let mut cold =
                Driver { tables: driver.tables, stack: driver.stack, cursor: driver.cursor };
            let progress = run.until_alone(&mut cold, before, lexeme, &mut source, actions);
            driver.cursor = cold.cursor;
            match progress {
                Ok(Progress::Shifted) => {}
                Ok(Progress::Accepted) => return Ok(()),
                Err(failure) => break failure,
            }
        };
        let found = Found::new(driver.tables.invalid(), terminal, span, &mut source);
        let reporter = &mut Reporter::new(driver.tables);
        Err(run.report(stop, driver.stack, driver.cursor, found, Text::of(&source), reporter))
    }
}

impl<'t, T: GetTables<'t>, P> Run<'_, T, P> {
    /// Parses on the graph from `lexeme` on, until one stack is left. A failure comes with its token.
    #[cold]
    #[inline(never)]
    fn until_alone<E>(
        &mut self,
        driver: &mut Driver,
        before: Cursor,
        mut lexeme: Lexeme<P>,
        source: &mut impl Source<E, Payload = P>,
        actions: &mut impl Actions<P, E>,
    ) -> Result<Progress, (Stop<E>, Terminal, Range<usize>)> {
        loop {
            let (terminal, span) = (lexeme.terminal, lexeme.start..lexeme.end);
            let ready = self.stop_waiting(driver.stack, driver.cursor);
            match ready.and_then(|()| self.step_on_graph(driver, before, lexeme, actions, &[])) {
                Ok(Progress::Shifted) if !self.is_alone() => lexeme = source.next(&mut Anything),
                result => return result.map_err(|stop| (stop, terminal, span)),
            }
        }
    }
}
