//! How the parser of a text follows its scout.

use super::indentation::Outline;
use super::scout::{Sighting, Trailing};
use super::walk::{Blind, Copies, Following, Ground, Walk};
use super::{Forks, Interruption, Planner, Recoverer};
use crate::driver::{Actions, Driver};
use crate::error::{Error, Repair, Reporter, brackets};
use crate::source::{Source, Terminal};
use crate::stack::{Cursor, Stack, View};
use alloc::vec::Vec;

/// A scout may reduce the whole stack before it finds an error, as under right recursion. Symbols
/// past this depth are counted, and scouts set out only while the count is in step with the input.
const FREE_DEPTH: usize = 256;
const FIRST_DESCENTS: usize = 1 << 20;
const DESCENTS_FOR_A_BYTE: usize = 16;

/// What the parser knows of the text before it.
pub(super) struct Ahead<E> {
    /// Once it has read this far, it is to stop and think.
    pub stop: usize,
    /// Whether the rest of it is without error.
    pub is_clear: bool,
    sighting: Option<Sighting<E>>,
    /// The scout's stack.
    stack: Stack,
    /// An error is diagnosed only if it starts here or later, so that none is for ever.
    pub undiagnosed: usize,
    /// Where the last diagnosed repair begins, and how many errors came before its own.
    foreseen: (usize, usize),
    /// The depths at which scouts have set out, added up.
    pub descents: usize,
}

impl<E> Ahead<E> {
    pub fn new(scouts: bool) -> Self {
        let stop = if scouts { 0 } else { usize::MAX };
        let (stack, foreseen) = (Stack::default(), (0, 0));
        Self { stop, is_clear: false, sighting: None, stack, undiagnosed: 0, foreseen, descents: 0 }
    }

    /// After an error, whose repair is not known to be sound.
    pub fn start_anew(&mut self, scouts: bool, error: usize) {
        self.stop = if scouts { 0 } else { usize::MAX };
        (self.is_clear, self.sighting, self.undiagnosed) = (false, None, error + 1);
        self.foreseen = (0, 0);
    }

    /// Whether a scout may set out on so deep a stack.
    fn affords(&mut self, depth: usize, read_to: usize) -> bool {
        let descents = self.descents + depth.saturating_sub(FREE_DEPTH);
        let affords = descents.saturating_sub(FIRST_DESCENTS) / DESCENTS_FOR_A_BYTE <= read_to;
        self.descents = if affords { descents } else { self.descents };
        affords
    }

    /// Of a parse that has failed after reading so far, forgets an error that it never came to.
    pub fn forget_unreached(&self, errors: &mut Vec<Error<E>>, read_to: usize) {
        let (start, earlier) = self.foreseen;
        if read_to < start {
            errors.truncate(earlier);
        }
    }
}

/// Parses on with a scout's driver and source, and leaves the driver as it was before any error.
pub(super) trait Scout<S, E>:
    FnOnce(&mut Driver, &mut Trailing<S>, &mut Reporter) -> Result<(), Error<E>>
{
}

impl<S, E, F: FnOnce(&mut Driver, &mut Trailing<S>, &mut Reporter) -> Result<(), Error<E>>>
    Scout<S, E> for F
{
}

impl<S: Source<E>, E> Recoverer<'_, S, E> {
    /// Sends the scout out, or else repairs the error that it has seen. No token may be waiting.
    /// Says whether the rest of the input has just been found to be without error.
    #[inline(always)]
    pub(super) fn think<A: Actions<S::Payload, E>>(
        &mut self,
        driver: &mut Driver,
        forks: Option<&dyn Forks>,
        actions: &A,
        scout: impl Scout<S, E>,
    ) -> Result<bool, Error<E>> {
        (self.ahead.stop, self.ahead.is_clear) = (usize::MAX, false);
        if let Some(sighting) = self.ahead.sighting.take() {
            let last_end = driver.stack.last_end;
            let (stack, has_value) =
                (driver.stack.view(driver.cursor), &|it| actions.can_insert(it));
            return self.diagnose(sighting, stack, last_end, forks, has_value).map(|()| false);
        }
        if !self.ahead.affords(driver.stack.view(driver.cursor).entries.len(), self.tokens.read_to)
        {
            return Ok(false);
        }
        let Some(mut source) = self.tokens.fork().map(Trailing::new) else { return Ok(false) };
        self.ahead.stack.mirror(driver.stack, driver.cursor);
        let mut own =
            Driver { tables: driver.tables, stack: &mut self.ahead.stack, cursor: driver.cursor };
        let (result, cursor) = (scout(&mut own, &mut source, &mut self.reporter), own.cursor);
        self.ahead.is_clear = result.is_ok();
        match result {
            Ok(()) => self.ahead.stack.hand_back(driver.stack),
            Err(error) => self.sight(error, source, cursor, forks),
        }
        Ok(self.ahead.is_clear)
    }

    #[cold]
    #[inline(never)]
    fn sight(
        &mut self,
        error: Error<E>,
        source: Trailing<S>,
        cursor: Cursor,
        forks: Option<&dyn Forks>,
    ) {
        let (tables, stack) = (self.tables, self.ahead.stack.view(cursor));
        let is_new = error.span().start >= self.ahead.undiagnosed;
        // Never before the parser, or each of many close errors would cost the whole text.
        let near = source.near().max(self.tokens.read_to);
        let Some((sighting, fork)) =
            Sighting::of(error, near).filter(|_| is_new).zip(self.tokens.forker())
        else {
            return;
        };
        let (read, has_near) = (Vec::from([source.last]), source.is_full());
        let (lexers, id) = (&mut Copies::new(source.source, fork), Copies::<S, E>::FIRST);
        // The grammar's own rules come first, and they act where the error is. One may lie in a
        // fork, of which the scout keeps nothing.
        let ahead = &mut Blind { lexers, id, read };
        let may_be_hidden = forks.is_some() && tables.error.is_some();
        if !may_be_hidden && self.error_rules.plan(tables, forks, stack, ahead).is_none() {
            self.ahead.stop =
                sighting.window(tables, stack, self.tokens.input().unwrap_or_default());
            self.ahead.sighting = Some(sighting);
            if let Some(start) = self.late_start.filter(|&start| self.ahead.stop <= start) {
                let window = if has_near { self.ahead.stop } else { start };
                self.interruption = Some(Interruption::TooLate(window));
            }
        }
    }

    /// If no slip explains the error, the parser goes on to meet it.
    #[cold]
    #[inline(never)]
    fn diagnose(
        &mut self,
        Sighting { error, near }: Sighting<E>,
        stack: View,
        last_end: usize,
        forks: Option<&dyn Forks>,
        has_value: &dyn Fn(Terminal) -> bool,
    ) -> Result<(), Error<E>> {
        let (Some(repairs), Some(source), Some(fork)) =
            (self.repairs, self.tokens.fork(), self.tokens.forker())
        else {
            return Ok(());
        };
        let planner = &Planner::new(self.tables, forks, repairs, has_value);
        let (stacks, input) = (&mut planner.stacks(stack), self.tokens.input().unwrap_or_default());
        let (root, last_end) = (stacks.root, last_end.max(self.tokens.read_to));
        let (lexer, outline) = (Copies::<S, E>::FIRST, Outline::of(stack, input));
        let text_end = input[..last_end].trim_ascii_end().len();
        let walk = Walk {
            lexer,
            stack: root,
            last_end,
            text_end,
            outline,
            lines: 0,
            misfits: 0,
            surprises: 0,
        };
        let mut ground = Ground { planner, stacks, lexers: &mut Copies::new(source, fork), input };
        let Some(plan) = ground.diagnose(walk, near, error.span().start, &mut self.budget) else {
            return Ok(());
        };
        let following = Some(Following { stacks, stack: root });
        let earlier = self.errors.len();
        self.adopt(&plan, error, stack, last_end, following, &|_| None)?;
        let first_edit = self.errors[earlier].repair().first().map(|edit| match edit {
            Repair::Insert { at, .. } => *at,
            Repair::Delete(span) | Repair::Keep(span) => span.start,
        });
        self.ahead.foreseen = (first_edit.unwrap_or(0), earlier);
        Ok(())
    }

    /// The last error's bracket is the one that its repair closes first.
    #[cold]
    #[inline(never)]
    pub(super) fn note_insertion(&mut self, terminal: Terminal, stack: View) {
        let innermost = brackets::innermost(self.tables, stack).filter(|it| it.2 == terminal);
        if let (Some((position, opener, _)), Some(error)) = (innermost, self.errors.last_mut())
            && let entry = stack.entries[position]
            && entry.start < entry.end
            && !core::mem::replace(&mut self.has_closed, true)
        {
            let label =
                self.reporter.still_open(opener, entry.start..entry.end, self.tokens.input());
            error.details.unclosed = Some(label);
        }
    }
}
