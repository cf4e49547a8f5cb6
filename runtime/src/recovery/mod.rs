//! Parsing on after an error: by the grammar's `error` rules, by repair, or by skipping.
//!
//! Each of the three only makes a [`Plan`], on trial. The plan then edits the tokens that wait to
//! be read, so actions run once, on what was chosen, and in the one driver.
//!
//! Where the built-in lexer reads a text, a scout goes ahead, so that a plan can begin before the
//! error and be judged by the text's lines: see `ahead` and `diagnosis`.

mod ahead;
mod budget;
mod clues;
mod completion;
mod diagnosis;
mod error_rule;
mod feedback;
mod forks;
mod general;
mod indentation;
mod lookahead;
mod piecewise;
mod plan;
mod race;
mod repair;
mod resynchronise;
mod scout;
mod search;
mod sites;
mod skip;
mod stacks;
mod walk;

use crate::cells::{Cells, Lists};
use crate::driver::{Actions, Carried, Driver, Progress};
use crate::error::{Error, ErrorKind, Reporter};
use crate::kinds::{AnyKind, Kinds, Viable};
use crate::source::{Context, Lexeme, Source, Terminal};
use crate::stack::{Cursor, View};
use crate::tables::Tables;
use ahead::Ahead;
use alloc::{format, string::String, vec::Vec};
use budget::Budget;
use error_rule::ErrorRules;
use feedback::Asked;
use forks::{EveryKind, Forks};
pub use lookahead::Input;
#[cfg(feature = "tree")]
pub(crate) use lookahead::next_seldom;
use lookahead::{Lookahead, Peek, Pending, Value};
#[cfg(feature = "tree")]
pub(crate) use piecewise::Course;
pub(crate) use piecewise::Interruption;
use plan::Plan;
pub(crate) use scout::Recogniser;
use stacks::Stacks;
use walk::Following;

/// A yacc rule may name the end of the input, and so read it again and again.
pub(crate) const MOST_ENDS: usize = 1000;

/// The result of a parse that goes on after errors.
#[derive(Debug)]
#[non_exhaustive]
#[must_use]
pub struct Recovered<T, E = crate::BoxedError> {
    /// The value of the mended input. There is none if an action failed, a limit was reached, or
    /// every way to finish needs a token that must not be inserted; the last error then says so.
    pub value: Option<T>,
    /// In the order of the input.
    pub errors: Vec<Error<E>>,
}

impl<T, E> Recovered<T, E> {
    /// Changes the value, and keeps the errors.
    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Recovered<U, E> {
        Recovered { value: self.value.map(change), errors: self.errors }
    }
}

/// The tables that only repair needs.
#[derive(Clone, Copy)]
pub struct Repairs<'a> {
    /// For each terminal, how much its insertion counts against a repair among equally good ones.
    pub penalties: Cells<'a>,
    /// For each state, its ways out: one for each kernel item.
    pub exits: Lists<'a>,
    /// A way out is a left side, the number of symbols before the dot (0 if it leads to
    /// acceptance), and then the fewest terminals that finish the rule.
    pub ways: Lists<'a>,
}

impl Repairs<'_> {
    /// The penalty of a deletion, on the same scale.
    pub const DELETION: u32 = 2;
    /// That of a separator or a closing bracket.
    pub const PUNCTUATION: u32 = Self::DELETION - 1;
    /// That of fixed text which neither separates nor closes: a keyword, an operator, an opener.
    pub const WORD: u32 = Self::DELETION + 1;
    /// The penalty of a terminal that must not be inserted.
    pub const NEVER: u32 = 255;
}

/// What the planners know of a grammar.
struct Planner<'a> {
    tables: &'a Tables<'a>,
    forks: Option<&'a dyn Forks>,
    repairs: &'a Repairs<'a>,
    /// In order.
    insertable: Vec<Terminal>,
}

pub(crate) struct Recoverer<'a, S: Source<E>, E> {
    tables: &'a Tables<'a>,
    tokens: Lookahead<S, E>,
    reporter: Reporter<'a>,
    error_rules: ErrorRules,
    repairs: Option<&'a Repairs<'a>>,
    budget: Budget,
    errors: Vec<Error<E>>,
    max_errors: usize,
    scouts: bool,
    ahead: Ahead<E>,
    /// Whether the last repair has closed a bracket yet.
    has_closed: bool,
    /// Where it has taken over a parse, if a repair may begin before that.
    late_start: Option<usize>,
    interruption: Option<Interruption>,
}

impl<'a, S: Source<E>, E> Recoverer<'a, S, E> {
    pub fn new(
        tables: &'a Tables<'a>,
        input: Input<S>,
        kinds: Kinds,
        repairs: Option<&'a Repairs<'a>>,
        max_errors: usize,
    ) -> Self {
        // A kind depends on actions, which a scout does not run.
        let scouts = input.is_text && repairs.is_some() && kinds.0.is_empty() && !tables.may_loop;
        Self {
            scouts,
            ahead: Ahead::new(scouts),
            has_closed: false,
            late_start: None,
            interruption: None,
            tables,
            tokens: Lookahead::new(tables, input, kinds),
            reporter: Reporter::new(tables),
            error_rules: ErrorRules::default(),
            repairs,
            budget: Budget::new(),
            errors: Vec::new(),
            max_errors,
        }
    }

    /// Parses to the end, or to an error that it cannot get past.
    #[inline(always)]
    pub fn run<A: Actions<S::Payload, E>>(
        &mut self,
        mut driver: Driver,
        actions: &mut A,
    ) -> Result<(), Error<E>> {
        let mut ends = 0;
        loop {
            if A::PIECEWISE && self.is_interrupted(driver.cursor) {
                return Ok(());
            }
            if self.is_time_to_think() {
                // A copy, so that the driver of the hot loop can stay in registers.
                let mut cold =
                    Driver { tables: driver.tables, stack: driver.stack, cursor: driver.cursor };
                let recogniser = &mut Recogniser(driver.tables);
                let is_clear = self.think(
                    &mut cold,
                    None,
                    actions,
                    #[inline(always)]
                    |driver: &mut Driver, source: &mut _, reporter: &mut Reporter| {
                        driver.parse(source, recogniser, reporter)
                    },
                )?;
                if is_clear && A::IDLE {
                    return Ok(());
                }
                continue;
            }
            let mut token = self.tokens.next(&mut AnyKind(&mut driver, A::KINDS));
            let (before, mut asked) = (driver.cursor, None);
            if let Some(kinds) = token.open_kinds(A::KINDS) {
                let viable = Viable::among(kinds, &mut driver);
                asked = Some(self.ask(&mut token, viable, Some(&mut driver), actions)?);
            }
            let (terminal, span) = (token.found.terminal, token.found.span.clone());
            ends += usize::from(terminal == Terminal::END);
            if driver.tables.may_loop && ends > MOST_ENDS {
                return Err(self.reporter.endless(span, self.tokens.input()));
            }
            if !self.ahead.is_clear && !driver.can_take(terminal) {
                let mut cold =
                    Driver { tables: driver.tables, stack: driver.stack, cursor: driver.cursor };
                self.mend(token, asked, before, &mut cold, actions)?;
                driver.cursor = cold.cursor;
                continue;
            }
            if let Value::Inserted = token.value {
                self.note_insertion(terminal, driver.stack.view(driver.cursor));
            }
            if !A::PIECEWISE {
                self.budget.earn();
            }
            let Pending { found, value, .. } = token;
            let lexeme = Lexeme { terminal, start: span.start, end: span.end, payload: value };
            let progress =
                driver.step(terminal, span, actions, |actions| Value::push(lexeme, actions));
            match progress {
                Ok(Progress::Shifted) => {}
                Ok(Progress::Accepted) => return Ok(()),
                Err(halt) => {
                    let text = self.tokens.text();
                    return Err(self.reporter.halted(halt, driver.stack, found, text));
                }
            }
        }
    }

    #[inline(always)]
    fn is_time_to_think(&self) -> bool {
        self.tokens.read_to >= self.ahead.stop && self.scouts && self.tokens.none_wait()
    }

    pub fn conclude(mut self, result: Result<(), Error<E>>) -> Recovered<(), E> {
        if result.is_err() {
            self.ahead.forget_unreached(&mut self.errors, self.tokens.read_to);
        }
        let value = result.map_err(|last| self.errors.push(last)).ok();
        Recovered { value, errors: self.errors }
    }

    /// Reports `token`, and edits the input so that the parser can go on.
    #[cold]
    #[inline(never)]
    fn mend<A: Actions<S::Payload, E>>(
        &mut self,
        mut token: Pending<S::Payload, E>,
        asked: Option<Asked>,
        before: Cursor,
        driver: &mut Driver,
        actions: &mut A,
    ) -> Result<(), Error<E>> {
        let last_end = driver.stack.last_end;
        let (found, text) = (token.found.take(), self.tokens.text());
        let report = |stack: View| self.reporter.unexpected(stack, found, text);
        let error = match asked.filter(|_| !A::KINDS.0.is_empty()) {
            Some(_) => driver.stack.with_rewound(before, report),
            None => report(driver.stack.view(before)),
        };
        self.tokens.put_back(token.refused(asked));
        let stack = driver.stack.view(driver.cursor);
        let Some(plan) = self.plan(stack, None, actions) else {
            return Err(error);
        };
        self.adopt(&plan, error, stack, last_end, None, &|cause| actions.describe(cause))?;
        driver.unwind(plan.depth, actions);
        Ok(())
    }

    /// Edits the input as `plan` says, and keeps the error. The caller pops what must go.
    fn adopt(
        &mut self,
        plan: &Plan,
        mut error: Error<E>,
        stack: View,
        last_end: usize,
        following: Option<Following>,
        describe: &dyn Fn(&E) -> Option<String>,
    ) -> Result<(), Error<E>> {
        if self.errors.len() >= self.max_errors {
            let message = format!("too many errors: the limit `max_errors` is {}", self.max_errors);
            let (kind, input) = (ErrorKind::TooManyErrors, self.tokens.input());
            return Err(self.reporter.other(kind, error.span(), message, None, input));
        }
        let Self { tokens, reporter, .. } = self;
        let edited = plan.apply(stack, last_end, following, tokens);
        let others = edited.queue(plan, &mut error, tokens, reporter, describe);
        self.ahead.start_anew(self.scouts, error.span().start);
        self.has_closed = false;
        self.errors.push(error);
        self.errors.extend(others);
        Ok(())
    }

    fn plan<A: Actions<S::Payload, E>>(
        &mut self,
        stack: View,
        forks: Option<&dyn Forks>,
        actions: &A,
    ) -> Option<Plan> {
        let every_kind = EveryKind { kinds: A::KINDS, conflicts: forks };
        let forks = if const { A::KINDS.0.is_empty() } { forks } else { Some(&every_kind as _) };
        let has_value = &|terminal| actions.can_insert(terminal);
        let (tables, tokens) = (self.tables, &mut self.tokens as &mut dyn Peek);
        self.error_rules.plan(tables, forks, stack, tokens).or_else(|| {
            let planner = Planner::new(tables, forks, self.repairs?, has_value);
            planner.repair(stack, tokens, &mut self.budget).or_else(|| planner.skip(stack, tokens))
        })
    }
}

impl<'a> Planner<'a> {
    fn new(
        tables: &'a Tables<'a>,
        forks: Option<&'a dyn Forks>,
        repairs: &'a Repairs<'a>,
        has_value: &dyn Fn(Terminal) -> bool,
    ) -> Self {
        let is_allowed =
            |terminal: &Terminal| repairs.penalties.get(terminal.0 as usize) != Repairs::NEVER;
        let allowed = (1..tables.terminals).map(Terminal).filter(is_allowed);
        let insertable = allowed.filter(|&each| has_value(each)).collect();
        Self { tables, forks, repairs, insertable }
    }

    fn penalty(&self, terminal: Terminal) -> u32 {
        self.repairs.penalties.get(terminal.0 as usize)
    }

    fn stacks(&self, real: View<'a>) -> Stacks<'a> {
        Stacks::new(self.tables, self.forks, real)
    }
}
