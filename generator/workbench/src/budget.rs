//! Bounds on searches and constructions that can take exponential time.

use super::{Error, ErrorKind};

/// How many steps one search or construction may take. The default is ten million.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget(u64);

impl Budget {
    /// A budget of so many steps.
    pub fn steps(steps: u64) -> Self {
        Self(steps)
    }

    /// Starts to count the steps of `task`.
    pub(crate) fn meter(self, task: &'static str) -> Meter {
        Meter { budget: self, spent: 0, task }
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self(10_000_000)
    }
}

/// The steps that one task has taken.
pub(crate) struct Meter {
    budget: Budget,
    spent: u64,
    task: &'static str,
}

impl Meter {
    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<(), Error> {
        self.spent = self.spent.saturating_add(steps as u64);
        if self.spent <= self.budget.0 { Ok(()) } else { Err(self.ran_out()) }
    }

    /// Pays for a sequence that is stored, which costs more than a step of a search.
    pub fn spend_on<T>(&mut self, stored: &[T]) -> Result<(), Error> {
        self.spend(16 + stored.len())
    }

    fn ran_out(&self) -> Error {
        let Self { task, budget: Budget(steps), .. } = self;
        let message = format!("undecided: {task} ran out of its budget of {steps} steps");
        Error::placeless(ErrorKind::OutOfBudget, message)
    }
}
