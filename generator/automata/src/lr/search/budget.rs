//! Bounds on work, in steps, so that a report is the same on every machine.

/// The steps that are left.
#[derive(Debug)]
pub struct Budget(usize);

impl Budget {
    pub fn new(steps: usize) -> Self {
        Self(steps)
    }

    pub fn left(&self) -> usize {
        self.0
    }

    /// Takes `steps`, and says whether there were as many.
    #[inline(always)]
    pub fn spend(&mut self, steps: usize) -> bool {
        let enough = steps <= self.0;
        self.0 = if enough { self.0 - steps } else { 0 };
        enough
    }

    /// Lets `work` use up to `most` of these steps.
    pub fn lend<T>(&mut self, most: usize, work: impl FnOnce(&mut Self) -> T) -> T {
        let lent = most.min(self.0);
        let mut loan = Self(lent);
        let result = work(&mut loan);
        self.0 -= lent - loan.0;
        result
    }
}
