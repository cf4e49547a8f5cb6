//! Parsing on trial: no action runs, and the stack beneath is only read.

use crate::memo::{Memo, STRIDE, Shortcut, Waypoint};
use crate::source::Terminal;
use crate::stack::{Entry, View, lend};
use crate::tables::{Action, Rule, Shape, State, Tables, Target};
use alloc::vec::Vec;
use core::cell::Cell;
use core::ops::ControlFlow::{self, Break, Continue};

/// The states beneath the top of a stack.
pub(crate) trait Below: Copy {
    fn pop(&mut self, count: usize);
    fn last(&self) -> State;
    /// How many there are, if all are the real stack's.
    fn real_depth(&self) -> Option<usize>;
    /// Leaves so many of the real stack's.
    fn cut(&mut self, depth: usize);
}

impl Below for &[Entry] {
    #[inline(always)]
    fn pop(&mut self, count: usize) {
        self.cut(self.len() - count);
    }

    #[inline(always)]
    fn last(&self) -> State {
        self[self.len() - 1].under()
    }

    fn real_depth(&self) -> Option<usize> {
        Some(self.len())
    }

    #[inline(always)]
    fn cut(&mut self, depth: usize) {
        *self = &self[..depth];
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Outcome {
    Shift(Target),
    Accepted,
    Refused,
}

/// A stack made of `below`, then `pushed`, then `top`.
pub(crate) struct Trial<'a, B> {
    tables: &'a Tables<'a>,
    memo: &'a Cell<Memo>,
    pub below: B,
    pub pushed: &'a mut Vec<State>,
    pub top: State,
    /// Actions taken, for budgets.
    pub steps: usize,
}

impl<'a> Trial<'a, &'a [Entry]> {
    #[inline(always)]
    pub fn on(tables: &'a Tables<'a>, view: View<'a>, scratch: &'a mut Vec<State>) -> Self {
        Self::new(tables, view.memo, view.entries, view.top, scratch)
    }
}

impl<'a, B: Below> Trial<'a, B> {
    #[inline(always)]
    pub fn new(
        tables: &'a Tables<'a>,
        memo: &'a Cell<Memo>,
        below: B,
        top: State,
        pushed: &'a mut Vec<State>,
    ) -> Self {
        pushed.clear();
        Self { tables, memo, below, pushed, top, steps: 0 }
    }

    /// Reduces as `terminal` calls for, and shifts it.
    #[inline(always)]
    pub fn take(&mut self, terminal: Terminal) -> Outcome {
        let outcome = self.approach(terminal);
        if let Outcome::Shift(target) = outcome {
            self.push(target);
        }
        outcome
    }

    /// Reduces as `terminal` calls for. A token that sends the parser round a loop is refused.
    #[inline(always)]
    pub fn approach(&mut self, terminal: Terminal) -> Outcome {
        self.run(Target::State(self.top), Some(terminal))
    }

    /// As [`Self::approach`], if that takes few steps. It has no need of the memo.
    #[inline(always)]
    pub fn glance(&mut self, terminal: Terminal) -> Option<Outcome> {
        self.run_briefly(Target::State(self.top), Some(terminal)).break_value()
    }

    /// Pushes a symbol that leads to `target`.
    #[inline(always)]
    pub fn push(&mut self, target: Target) {
        self.pushed.push(self.top);
        self.run(target, None);
    }

    /// Reduces, whatever the next token.
    #[inline(always)]
    pub fn reduce(&mut self, shape: Shape) {
        let target = self.fold(shape);
        self.run(target, None);
    }

    /// Without a `lookahead` it stops at the first state, as if refused there.
    #[inline(always)]
    fn run(&mut self, target: Target, lookahead: Option<Terminal>) -> Outcome {
        let target = match self.run_briefly(target, lookahead) {
            Break(outcome) => return outcome,
            Continue(target) => target,
        };
        // A copy, so that this trial can stay in registers.
        let mut cold = Trial { pushed: &mut *self.pushed, ..*self };
        let outcome = lend(self.memo, |memo| cold.run_far(memo, target, lookahead));
        (self.below, self.top, self.steps) = (cold.below, cold.top, cold.steps);
        outcome
    }

    #[inline(always)]
    fn run_briefly(
        &mut self,
        mut target: Target,
        lookahead: Option<Terminal>,
    ) -> ControlFlow<Outcome, Target> {
        for _ in 0..STRIDE {
            let rule = self.next_rule(target, lookahead)?;
            target = self.fold(self.tables.shape(rule));
        }
        Continue(target)
    }

    /// Takes the shortcuts that earlier trials have left, and leaves its own.
    #[cold]
    #[inline(never)]
    fn run_far(
        &mut self,
        memo: &mut Memo,
        mut target: Target,
        lookahead: Option<Terminal>,
    ) -> Outcome {
        let (mut watch, mut passed) = (LoopWatch::default(), Vec::new());
        let mut last: Option<Waypoint> = None;
        let outcome = loop {
            if let Some(depth) = self.below.real_depth().filter(|_| self.pushed.is_empty()) {
                let mut here = Waypoint { depth, target };
                if last.is_some_and(|last| depth / STRIDE < last.depth / STRIDE) {
                    match memo.shortcut(here, lookahead) {
                        Some(to) => here = to,
                        None => passed.push(here),
                    }
                }
                self.below.cut(here.depth);
                (target, last) = (here.target, Some(here));
            }
            match self.next_rule(target, lookahead) {
                Break(outcome) => break outcome,
                Continue(rule) if watch.is_loop(self.tables, rule) => break Outcome::Refused,
                Continue(rule) => target = self.fold(self.tables.shape(rule)),
            }
        };
        if let Some(to) = last {
            passed.into_iter().for_each(|from| memo.add(Shortcut { from, lookahead, to }));
        }
        outcome
    }

    #[inline(always)]
    fn next_rule(
        &mut self,
        target: Target,
        lookahead: Option<Terminal>,
    ) -> ControlFlow<Outcome, Rule> {
        let action = match target {
            Target::Reduce(rule) => Action::Reduce(rule),
            Target::State(state) => {
                self.top = state;
                let Some(terminal) = lookahead else { return Break(Outcome::Refused) };
                self.tables.action(state, terminal)
            }
        };
        self.steps += 1;
        match action {
            Action::Reduce(rule) => Continue(rule),
            Action::Shift(target) => Break(Outcome::Shift(target)),
            Action::Accept => Break(Outcome::Accepted),
            Action::Error => Break(Outcome::Refused),
        }
    }

    /// Makes one symbol of a rule's right side, and gives its goto.
    #[inline(always)]
    fn fold(&mut self, shape: Shape) -> Target {
        match shape.length.checked_sub(1) {
            None => self.pushed.push(self.top),
            Some(count) => {
                let own = count.min(self.pushed.len());
                self.pushed.truncate(self.pushed.len() - own);
                self.below.pop(count - own);
            }
        }
        let under = self.pushed.last().copied().unwrap_or_else(|| self.below.last());
        self.tables.goto(under, shape.left)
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
        tables.may_loop && self.idle > 256 + 16 * tables.rules as usize
    }
}
