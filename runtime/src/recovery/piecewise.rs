//! Recovery for a parser that runs by itself between errors, as that of a syntax tree does.
//!
//! Wherever before an error's window the recoverer takes over, it makes the same repair.

use super::Recoverer;
use crate::source::Source;
use crate::stack::Cursor;
#[cfg(feature = "tree")]
use {
    super::{Budget, ErrorRules, Input, Lookahead},
    crate::{error::Error, kinds::Kinds},
    alloc::vec::Vec,
};

/// Why a recoverer has stopped short of the end.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "tree"), expect(dead_code))]
pub(crate) enum Interruption {
    /// It has done nothing, and must take over before this offset.
    TooLate(usize),
    /// The parser has taken all the tokens of a repair.
    Repaired(Cursor),
}

impl<S: Source<E>, E> Recoverer<'_, S, E> {
    #[inline]
    pub(super) fn is_interrupted(&mut self, cursor: Cursor) -> bool {
        if !self.errors.is_empty() && self.tokens.none_wait() {
            self.interruption = Some(Interruption::Repaired(cursor));
        }
        self.interruption.is_some()
    }
}

/// What one repair hands on to the next.
#[cfg(feature = "tree")]
#[derive(Clone, Default)]
pub(crate) struct Course {
    budget: Option<Budget>,
    /// The end of the text that the budget has been earned for.
    earned: usize,
    undiagnosed: usize,
    error_rules: ErrorRules,
}

#[cfg(feature = "tree")]
impl<S: Source<E> + Clone, E> Recoverer<'_, S, E> {
    /// Goes on from `start`, which `is_late` unless it is where the last repair or nothing has ended.
    pub fn take_over(&mut self, input: Input<S>, start: usize, is_late: bool, course: Course) {
        self.tokens = Lookahead::new(self.tables, input, Kinds::NONE);
        self.tokens.read_to = start;
        self.ahead.start_anew(self.scouts, 0);
        self.ahead.undiagnosed = course.undiagnosed;
        // The count depends on where it has taken over, which a repair must not.
        self.ahead.descents = 0;
        self.budget = course.budget.unwrap_or_else(Budget::new);
        self.error_rules = course.error_rules;
        (self.late_start, self.interruption) = (is_late.then_some(start), None);
    }

    pub fn interruption(&self) -> Option<Interruption> {
        self.interruption
    }

    /// The lexer, the errors, and what follows `course`.
    pub fn hand_back(&mut self, course: &Course) -> (S, Vec<Error<E>>, Course) {
        let earned = course.earned.max(self.tokens.read_to);
        self.budget.earn_for_bytes(earned - course.earned);
        let course = Course {
            budget: Some(self.budget.clone()),
            earned,
            undiagnosed: self.ahead.undiagnosed,
            error_rules: self.error_rules.clone(),
        };
        (self.tokens.source().clone(), core::mem::take(&mut self.errors), course)
    }
}
