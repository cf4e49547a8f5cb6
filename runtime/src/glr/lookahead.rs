//! `#[lookahead(k)]`: at a conflict, tokens wait until those that follow leave only one action.
//!
//! The table says which action that is, in any context. A trial on the real stack confirms it, and the
//! LR driver goes on. Where the trial does not, the tokens are given to the graph, which finds the
//! error or the answer as it does for any GLR parser.

use super::graph::Purpose;
use super::run::{Run, Stop};
use super::tables::{GetTables, Move};
use crate::cells::Matrix;
use crate::driver::{Actions, Carried, Driver, Halt};
use crate::source::{Lexeme, Terminal};
use crate::stack::{Cursor, Stack};
use crate::tables::{Action, Target};
use crate::trial::{Outcome, Trial};
use alloc::vec::Vec;
use core::cell::Cell;

/// By row and terminal. There is a row for each state, for the token of its conflict, and then rows
/// for the tokens after that. A cell is twice the next row, or twice a [`Move`] and one; 0 where no
/// action lets the token come, or the table does not tell.
#[derive(Clone, Copy)]
pub struct Decisions<'a>(pub Matrix<'a>);

pub(super) enum Decision {
    None,
    Look(u32),
    Take(Action),
}

impl Decisions<'_> {
    pub fn look(row: u32) -> u32 {
        2 * row
    }

    pub fn take(choice: Move) -> u32 {
        2 * choice.0 + 1
    }

    #[inline(always)]
    pub(super) fn get(&self, row: u32, terminal: Terminal) -> Decision {
        match self.0.get(row, terminal.0) {
            0 => Decision::None,
            cell if cell % 2 == 0 => Decision::Look(cell / 2),
            cell => Decision::Take(Move(cell / 2).action()),
        }
    }
}

/// The tokens since a conflict, which are on no stack yet.
pub(super) struct Waiting<C> {
    first: Lexeme<C>,
    others: Vec<Lexeme<C>>,
    /// That of the next token.
    pub row: u32,
    /// The real stack as it stood after its last shift.
    before: Cursor,
}

impl<'t, T: GetTables<'t>, C> Run<'_, T, C> {
    /// Lets a token wait at which the driver is stuck. Gives it back if that decides nothing.
    #[inline(always)]
    pub(super) fn wait(
        &mut self,
        driver: &Driver,
        before: Cursor,
        first: Lexeme<C>,
    ) -> Option<Lexeme<C>> {
        let decisions = self.tables.decisions().filter(|_| !driver.tables.may_loop);
        match decisions.map(|table| table.get(driver.cursor.top.0, first.terminal)) {
            Some(Decision::Look(row)) => self.waiting = Some(Waiting::new(first, row, before)),
            _ => return Some(first),
        }
        None
    }

    /// Shows a token to those that wait. Gives it back, to be taken as usual, if they have gone on.
    #[inline(always)]
    pub(super) fn look_at<P, E>(
        &mut self,
        driver: &mut Driver,
        lexeme: Lexeme<C>,
        actions: &mut impl Actions<P, E>,
    ) -> Result<Option<Lexeme<C>>, Stop<E>>
    where
        C: Carried<P>,
    {
        let (Some(decisions), Some(waiting)) = (self.tables.decisions(), &mut self.waiting) else {
            return Ok(Some(lexeme));
        };
        match decisions.get(waiting.row, lexeme.terminal) {
            Decision::Look(row) => {
                waiting.add(lexeme, row);
                return Ok(None);
            }
            Decision::Take(action)
                if waiting.can_go(self.tables, driver, action, lexeme.terminal) =>
            {
                if let Some(waiting) = self.waiting.take() {
                    waiting.go(driver, action, actions)?;
                }
            }
            _ => self.stop_waiting(driver.stack, driver.cursor)?,
        }
        Ok(Some(lexeme))
    }

    /// Whether `terminal` can come after the tokens that wait; None if there are none.
    #[inline(always)]
    pub(super) fn can_follow(&mut self, driver: &mut Driver, terminal: Terminal) -> Option<bool> {
        let (decisions, waiting) = (self.tables.decisions()?, self.waiting.as_ref()?);
        let mut actions = self.tables.get().fork(driver.cursor.top, waiting.first.terminal);
        let mut can_go = |action| waiting.can_go(self.tables, driver, action, terminal);
        let is_confirmed = match decisions.get(waiting.row, terminal) {
            Decision::None => return Some(false),
            Decision::Take(action) => can_go(action),
            Decision::Look(_) => actions.any(can_go),
        };
        Some(is_confirmed || self.graph_takes(driver.stack, driver.cursor, terminal))
    }

    #[cold]
    fn graph_takes(&mut self, stack: &mut Stack, cursor: Cursor, terminal: Terminal) -> bool {
        self.grow_graph::<()>(stack, cursor).is_ok() && {
            let graph = &mut self.memory.graph;
            graph.reduce(self.tables, stack, cursor, terminal, Purpose::Ask).is_err()
                || !graph.heads.is_empty()
        }
    }

    /// From here on the graph is in use, if any token waits.
    #[cold]
    pub(super) fn stop_waiting<E>(
        &mut self,
        stack: &mut Stack,
        cursor: Cursor,
    ) -> Result<(), Stop<E>> {
        let grown = self.grow_graph(stack, cursor);
        if let Some(Waiting { first, others, before, .. }) = self.waiting.take() {
            self.forked_at = Some(before);
            self.payloads.extend([first].into_iter().chain(others).map(|each| each.payload));
        }
        grown
    }

    fn grow_graph<E>(&mut self, stack: &mut Stack, cursor: Cursor) -> Result<(), Stop<E>> {
        let Some(Waiting { first, others, .. }) = &self.waiting else { return Ok(()) };
        let graph = &mut self.memory.graph;
        graph.begin(cursor, stack.last_end);
        for &Lexeme { terminal, start, end, .. } in [first].into_iter().chain(others) {
            graph.reduce(self.tables, stack, cursor, terminal, Purpose::Parse)?;
            if graph.heads.is_empty() {
                return Err(Stop::RefusedEarlier(terminal, start..end));
            }
            graph.shift(terminal, start..end);
        }
        Ok(())
    }
}

impl<C> Waiting<C> {
    #[inline(always)]
    pub fn new(first: Lexeme<C>, row: u32, before: Cursor) -> Self {
        Self { first, others: Vec::new(), row, before }
    }

    #[inline(always)]
    pub fn add(&mut self, lexeme: Lexeme<C>, row: u32) {
        self.others.push(lexeme);
        self.row = row;
    }

    /// Whether `action` lets these tokens be read without another conflict, and then `next`.
    #[inline(always)]
    pub fn can_go<'t>(
        &self,
        tables: impl GetTables<'t>,
        driver: &mut Driver,
        action: Action,
        next: Terminal,
    ) -> bool {
        let (tables, Cursor { top, depth }) = (tables.get(), driver.cursor);
        let Stack { entries, scratch, memo, .. } = driver.stack;
        let mut trial =
            Trial::new(&tables.lr, Cell::from_mut(memo), &entries[..depth], top, scratch);
        let outcome = match action {
            Action::Shift(target) => Outcome::Shift(target),
            Action::Reduce(rule) => {
                trial.reduce(tables.lr.shape(rule));
                trial.approach(self.first.terminal)
            }
            Action::Accept | Action::Error => Outcome::Refused,
        };
        let Outcome::Shift(target) = outcome else { return false };
        trial.push(target);
        self.others.iter().all(|each| matches!(trial.take(each.terminal), Outcome::Shift(_)))
            && (trial.approach(next) != Outcome::Refused || tables.shifts_at_fork(trial.top, next))
    }

    #[inline(always)]
    pub fn go<P, E>(
        self,
        driver: &mut Driver,
        mut action: Action,
        actions: &mut impl Actions<P, E>,
    ) -> Result<(), Halt<E>>
    where
        C: Carried<P>,
    {
        let (mut lexeme, mut others) = (self.first, self.others.into_iter());
        loop {
            let (terminal, span) = (lexeme.terminal, lexeme.start..lexeme.end);
            while let Action::Reduce(rule) = action {
                driver.reduce(rule, actions, span.start, 0)?;
                action = driver.tables.action(driver.cursor.top, terminal);
            }
            driver.shift(span.clone(), || C::push(lexeme, actions))?;
            match action {
                Action::Shift(Target::State(state)) => driver.cursor.top = state,
                Action::Shift(Target::Reduce(rule)) => driver.reduce(rule, actions, span.end, 0)?,
                _ => unreachable!("the trial has shifted this token"),
            }
            let Some(next) = others.next() else { return Ok(()) };
            (action, lexeme) = (driver.tables.action(driver.cursor.top, next.terminal), next);
        }
    }
}
