//! The steps that the searches for repairs may take.

const STEPS_FOR_ONE_SEARCH: usize = 100_000;
const STEPS_AT_FIRST: usize = 20 * STEPS_FOR_ONE_SEARCH;
const STEPS_FOR_EACH_TOKEN: usize = 500;

/// Steps are earned by reading input, so that the whole of recovery takes linear time.
#[derive(Clone)]
pub(super) struct Budget {
    steps: usize,
}

impl Budget {
    pub fn new() -> Self {
        Self { steps: STEPS_AT_FIRST }
    }

    /// Counts a token.
    #[inline(always)]
    pub fn earn(&mut self) {
        self.steps = self.steps.saturating_add(STEPS_FOR_EACH_TOKEN);
    }

    /// Counts a stretch of text, where its tokens are not read.
    #[cfg(feature = "tree")]
    pub fn earn_for_bytes(&mut self, count: usize) {
        self.steps = self.steps.saturating_add(count.saturating_mul(STEPS_FOR_EACH_TOKEN / 4));
    }

    /// A small part of what is left, so that a hopeless error cannot starve the next.
    pub fn allowance(&self) -> usize {
        (self.steps / 8).min(STEPS_FOR_ONE_SEARCH)
    }

    pub fn spend(&mut self, steps: usize) {
        self.steps = self.steps.saturating_sub(steps);
    }
}
