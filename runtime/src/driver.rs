//! The LR driver: it takes one token, reduces as far as that calls for, and shifts it.

use crate::error::SyntaxError;
use crate::kinds::Kinds;
use crate::source::{Context, Lexeme, Terminal};
use crate::stack::{Cursor, Entry, Handle, Stack};
use crate::tables::{Action, Nonterminal, Rule, Shape, State, Symbol, Tables, Target};
use crate::trial::{Outcome, Trial};
use alloc::{string::String, vec::Vec};
use core::cell::Cell;
use core::ops::Range;

/// What a parser does with its symbols, whose tokens carry a `P` and whose actions fail with an `E`.
pub trait Actions<P, E> {
    /// Whether [`Handle::span`] is used. If not, the driver keeps no spans for nonterminals.
    const SPANS: bool;

    /// Whether they do nothing at all, so that an input need not be parsed for their sake.
    const IDLE: bool = false;

    /// Whether recovery is to stop for them after each repair.
    #[doc(hidden)]
    const PIECEWISE: bool = false;

    /// If there are any, only `parse_carefully`, `recover` and a push parser ask [`Self::kind`].
    const KINDS: Kinds = Kinds::NONE;

    /// What a token that has [`Self::KINDS`] is, as things stand now.
    fn kind(&mut self, lexeme: Lexeme<&P>) -> Terminal {
        lexeme.terminal
    }

    /// Pushes the value of a token.
    fn shift(&mut self, lexeme: Lexeme<P>) -> Result<(), E>;

    /// Replaces the values of a rule's right side by that of its left.
    fn reduce(&mut self, rule: Rule, handle: Handle) -> Result<Shape, E>;

    /// Pushes the value of the `error` symbol.
    fn shift_error(&mut self, error: &SyntaxError);

    /// Whether there is a value to give to an inserted token.
    fn can_insert(&self, terminal: Terminal) -> bool;

    /// Pushes the value of a token that a repair made up.
    fn insert(&mut self, terminal: Terminal, at: usize) -> Result<(), E>;

    /// Drops the value of the topmost symbol.
    fn discard(&mut self, symbol: Symbol);

    /// The bytes of the inlined rule whose action has just failed, if it was one.
    fn failed_part(&mut self) -> Option<Range<usize>> {
        None
    }

    /// An error of the user's lexer in words, if its type has any.
    fn describe(&self, _cause: &E) -> Option<String> {
        None
    }
}

/// What a token carries to its shift: a `P`, or what recovery has in its place.
pub(crate) trait Carried<P>: Sized {
    fn push<E>(lexeme: Lexeme<Self>, actions: &mut impl Actions<P, E>) -> Result<(), E>;
}

impl<P> Carried<P> for P {
    #[inline(always)]
    fn push<E>(lexeme: Lexeme<P>, actions: &mut impl Actions<P, E>) -> Result<(), E> {
        actions.shift(lexeme)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Progress {
    Shifted,
    Accepted,
}

/// Why the driver could not take a token.
pub(crate) enum Halt<E> {
    /// It cannot come next on the stack as it stood at this cursor.
    Stuck(Cursor),
    TooDeep,
    Failed(E, Range<usize>),
}

pub(crate) struct Driver<'a> {
    pub tables: &'a Tables<'a>,
    pub stack: &'a mut Stack,
    pub cursor: Cursor,
}

impl Driver<'_> {
    /// Takes a token. `push_value` runs when it is shifted.
    #[inline(always)]
    pub fn step<P, E, A: Actions<P, E>>(
        &mut self,
        terminal: Terminal,
        span: Range<usize>,
        actions: &mut A,
        push_value: impl FnOnce(&mut A) -> Result<(), E>,
    ) -> Result<Progress, Halt<E>> {
        let before = self.cursor;
        self.stack.overwritten.clear();
        let target = loop {
            match self.tables.action(self.cursor.top, terminal) {
                Action::Shift(target) => break target,
                Action::Reduce(rule) => self.reduce(rule, actions, span.start, before.depth)?,
                Action::Accept => return Ok(Progress::Accepted),
                Action::Error => return Err(Halt::Stuck(before)),
            }
        };
        self.shift(span.clone(), || push_value(actions))?;
        match target {
            Target::State(state) => self.cursor.top = state,
            Target::Reduce(rule) => self.reduce(rule, actions, span.end, 0)?,
        }
        Ok(Progress::Shifted)
    }

    /// Pushes a token and its value, but leaves the state as it is.
    #[inline(always)]
    pub fn shift<E>(
        &mut self,
        span: Range<usize>,
        push_value: impl FnOnce() -> Result<(), E>,
    ) -> Result<(), Halt<E>> {
        self.push(span.start, span.end)?;
        self.stack.last_end = span.end;
        push_value().map_err(|cause| Halt::Failed(cause, span))
    }

    /// Reduces by `rule`, and on by those that its gotos call for. States that get overwritten
    /// below `saved_depth` are logged.
    #[inline(always)]
    pub fn reduce<P, E, A: Actions<P, E>>(
        &mut self,
        mut rule: Rule,
        actions: &mut A,
        next_start: usize,
        saved_depth: usize,
    ) -> Result<(), Halt<E>> {
        loop {
            let (under, left) = self.apply(rule, actions, next_start, saved_depth)?;
            match self.tables.goto(under, left) {
                Target::State(state) => {
                    self.cursor.top = state;
                    return Ok(());
                }
                Target::Reduce(next) => rule = next,
            }
        }
    }

    /// Reduces by `rule` alone, but leaves the state as it is. Gives what the goto depends on.
    #[inline(always)]
    pub fn apply<P, E, A: Actions<P, E>>(
        &mut self,
        rule: Rule,
        actions: &mut A,
        next_start: usize,
        saved_depth: usize,
    ) -> Result<(State, Nonterminal), Halt<E>> {
        let depth = self.cursor.depth;
        let shape = match actions.reduce(rule, Handle { stack: self.stack, depth }) {
            Ok(shape) => shape,
            Err(cause) => {
                let length = self.tables.shape(rule).length;
                let whole = || failed_span(self.stack, depth, length, A::SPANS);
                let span = actions.failed_part().unwrap_or_else(whole);
                return Err(Halt::Failed(cause, span));
            }
        };
        let under = if shape.length == 0 {
            // Without spans nothing would later move the start past the white space.
            let at = if A::SPANS { self.stack.last_end } else { next_start };
            self.push_empty(at, saved_depth)?;
            self.cursor.top
        } else {
            self.fold(shape.length, A::SPANS)
        };
        Ok((under, shape.left))
    }

    /// Makes one symbol of the top `length`, and gives the state beneath it.
    #[inline(always)]
    fn fold(&mut self, length: usize, spans: bool) -> State {
        let depth = self.cursor.depth;
        if spans && length > 1 {
            let span = Handle { stack: self.stack, depth }.span(length, length);
            let entry = &mut self.stack.entries[depth - length];
            (entry.start, entry.end) = (span.start, span.end);
        }
        self.cursor.depth = depth - length + 1;
        self.stack.entries[depth - length].under()
    }

    #[inline(always)]
    fn push_empty<E>(&mut self, at: usize, saved_depth: usize) -> Result<(), Halt<E>> {
        let depth = self.cursor.depth;
        if depth < saved_depth {
            self.stack.overwritten.push((depth, self.stack.entries[depth].under()));
        }
        self.push(at, at)
    }

    #[inline(always)]
    fn push<E>(&mut self, start: usize, end: usize) -> Result<(), Halt<E>> {
        let under = self.cursor.top;
        if let Some(entry) = self.stack.entries.get_mut(self.cursor.depth) {
            *entry = Entry::new(under, start, end);
        } else if !self.stack.grow(Entry::new(under, start, end)) {
            return Err(Halt::TooDeep);
        }
        self.cursor.depth += 1;
        Ok(())
    }

    /// Pops symbols, with their values, until `depth` are left.
    pub fn unwind<P, E>(&mut self, depth: usize, actions: &mut impl Actions<P, E>) {
        while self.cursor.depth > depth {
            actions.discard(self.tables.symbol(self.cursor.top));
            self.cursor.depth -= 1;
            self.cursor.top = self.stack.entries[self.cursor.depth].under();
        }
    }
}

impl Driver<'_> {
    /// Lookahead correction, as in Bison: reductions are tried without their actions. Gives the
    /// state that refuses `terminal`, if one does.
    #[inline(always)]
    pub fn refuser(&mut self, terminal: Terminal) -> Option<State> {
        let Cursor { top, depth } = self.cursor;
        match self.tables.action(top, terminal) {
            Action::Shift(_) | Action::Accept => None,
            Action::Error => Some(top),
            Action::Reduce(_) => {
                let Stack { entries, scratch, memo, .. } = self.stack;
                let memo = Cell::from_mut(memo);
                let mut trial = Trial::new(self.tables, memo, &entries[..depth], top, scratch);
                match trial.glance(terminal) {
                    Some(outcome) => (outcome == Outcome::Refused).then_some(trial.top),
                    None => distant_refuser(self.tables, self.stack, self.cursor, terminal),
                }
            }
        }
    }
}

impl Context for Driver<'_> {
    #[inline(always)]
    fn can_take(&mut self, terminal: Terminal) -> bool {
        self.refuser(terminal).is_none()
    }
}

#[cold]
#[inline(never)]
fn distant_refuser(
    tables: &Tables,
    stack: &mut Stack,
    cursor: Cursor,
    terminal: Terminal,
) -> Option<State> {
    let mut scratch: Vec<State> = core::mem::take(&mut stack.scratch);
    let mut trial = Trial::on(tables, stack.view(cursor), &mut scratch);
    let refuser = (trial.approach(terminal) == Outcome::Refused).then_some(trial.top);
    stack.scratch = scratch;
    refuser
}

/// The bytes of the `length` symbols whose action failed, also where no spans were kept.
#[cold]
fn failed_span(stack: &Stack, depth: usize, length: usize, spans: bool) -> Range<usize> {
    let handle = &stack.entries[depth - length..depth];
    let first = handle.iter().find(|entry| !spans || entry.start < entry.end);
    first.map_or(stack.last_end, |entry| entry.start.min(stack.last_end))..stack.last_end
}
