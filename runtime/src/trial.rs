//! Parsing on trial: no action runs, and the stack beneath is only read.

use crate::source::Terminal;
use crate::stack::{Entry, View};
use crate::tables::{Action, Rule, State, Tables, Target};
use alloc::vec::Vec;

/// The states beneath the top of a stack.
pub(crate) trait Below {
    fn pop(&mut self, count: usize);
    fn last(&self) -> State;
}

impl Below for &[Entry] {
    #[inline(always)]
    fn pop(&mut self, count: usize) {
        *self = &self[..self.len() - count];
    }

    #[inline(always)]
    fn last(&self) -> State {
        self[self.len() - 1].under
    }
}

pub(crate) enum Outcome {
    Shift(Target),
    Accepted,
    Refused,
}

/// A stack made of `below`, then `pushed`, then `top`.
pub(crate) struct Trial<'a, B> {
    tables: &'a Tables<'a>,
    pub below: B,
    pub pushed: &'a mut Vec<State>,
    pub top: State,
    /// Actions taken, for budgets.
    pub steps: usize,
}

impl<'a> Trial<'a, &'a [Entry]> {
    pub fn on(tables: &'a Tables<'a>, view: View<'a>, scratch: &'a mut Vec<State>) -> Self {
        Self::new(tables, view.entries, view.top, scratch)
    }
}

impl<'a, B: Below> Trial<'a, B> {
    #[inline(always)]
    pub fn new(tables: &'a Tables<'a>, below: B, top: State, pushed: &'a mut Vec<State>) -> Self {
        pushed.clear();
        Self { tables, below, pushed, top, steps: 0 }
    }

    /// Reduces as `terminal` calls for, and shifts it.
    #[inline]
    pub fn take(&mut self, terminal: Terminal) -> Outcome {
        let outcome = self.approach(terminal);
        if let Outcome::Shift(target) = outcome {
            self.pushed.push(self.top);
            match target {
                Target::State(state) => self.top = state,
                Target::Reduce(rule) => self.reduce(rule),
            }
        }
        outcome
    }

    /// Reduces as `terminal` calls for. A token that sends the parser round a loop is refused.
    #[inline(always)]
    pub fn approach(&mut self, terminal: Terminal) -> Outcome {
        let mut watch = LoopWatch::default();
        loop {
            self.steps += 1;
            match self.tables.action(self.top, terminal) {
                Action::Shift(target) => return Outcome::Shift(target),
                Action::Accept => return Outcome::Accepted,
                Action::Error => return Outcome::Refused,
                Action::Reduce(rule)
                    if self.tables.may_loop && watch.is_loop(self.tables, rule) =>
                {
                    return Outcome::Refused;
                }
                Action::Reduce(rule) => self.reduce(rule),
            }
        }
    }

    #[inline(always)]
    fn reduce(&mut self, mut rule: Rule) {
        loop {
            let shape = self.tables.shape(rule);
            match shape.length.checked_sub(1) {
                None => self.pushed.push(self.top),
                Some(count) => {
                    let own = count.min(self.pushed.len());
                    self.pushed.truncate(self.pushed.len() - own);
                    self.below.pop(count - own);
                }
            }
            let under = self.pushed.last().copied().unwrap_or_else(|| self.below.last());
            match self.tables.goto(under, shape.left) {
                Target::State(state) => return self.top = state,
                Target::Reduce(next) => rule = next,
            }
            self.steps += 1;
        }
    }
}

/// Counts the reductions since the stack last reached a new low.
#[derive(Default)]
struct LoopWatch {
    above_lowest: usize,
    idle: usize,
}

impl LoopWatch {
    fn is_loop(&mut self, tables: &Tables, rule: Rule) -> bool {
        *self = match (self.above_lowest + 1).checked_sub(tables.shape(rule).length) {
            Some(above_lowest) => Self { above_lowest, idle: self.idle + 1 },
            None => Self::default(),
        };
        self.idle > 256 + 16 * tables.rules as usize
    }
}
