//! Chooses a repair. The cheapest will do unless it runs into another error: a slip is often
//! noticed only after it was made, and then the cheapest repair merely puts the trouble off.

use super::Planner;
use super::budget::Budget;
use super::lookahead::Peek;
use super::plan::{Edit, Plan};
use super::race::Reach;
use super::search::{Demands, SHIFTS_TO_SUCCEED};
use super::stacks::Stacks;
use crate::error::Recovery;
use crate::stack::View;
use alloc::vec::Vec;

/// How many more edits it is worth to avoid a later error.
const EDITS_FOR_AN_ERROR: usize = 2;
/// An error within this many tokens of a repair of several edits is taken for its consequence.
const NEAR: usize = 32;

pub(super) struct Candidate {
    pub edits: Vec<Edit>,
    pub reach: Reach,
}

impl Candidate {
    fn cost(&self) -> usize {
        self.edits.iter().filter(|&&edit| edit != Edit::Keep).count()
    }
}

impl Planner<'_> {
    pub fn repair(&self, stack: View, tokens: &mut dyn Peek, budget: &mut Budget) -> Option<Plan> {
        let Candidate { edits, .. } = self.cheapest(&mut self.stacks(stack), tokens, budget)?;
        Some(Plan::new(Recovery::Repaired, stack.entries.len(), edits))
    }

    /// For the root of `stacks`.
    pub fn cheapest(
        &self,
        stacks: &mut Stacks,
        tokens: &mut dyn Peek,
        budget: &mut Budget,
    ) -> Option<Candidate> {
        let mut search = |demands| {
            stacks.steps = 0;
            let found = self.search(stacks, tokens, demands, budget.allowance());
            budget.spend(stacks.steps);
            found
        };
        let mut best = search(Demands::NONE);
        if let Some(cheapest) = &best
            && let Reach::Until(next_error) = cheapest.reach
        {
            // An error that only an edit near it removes is a slip of its own, and is reported.
            best = search(Demands {
                most_edits: cheapest.cost() + EDITS_FOR_AN_ERROR,
                last_offset: next_error + 1,
                least_reach: Reach::Until(next_error + SHIFTS_TO_SUCCEED),
            })
            .or(best);
        }
        let lost_at = match &best {
            None => 0,
            Some(each @ Candidate { reach: Reach::Until(offset @ ..=NEAR), .. })
                if each.cost() > 1 =>
            {
                *offset
            }
            Some(_) => return best,
        };
        stacks.steps = 0;
        let restart = self.resynchronise(stacks, tokens, budget.allowance());
        budget.spend(stacks.steps);
        let gets_clear = |each: &Candidate| each.reach >= Reach::Until(lost_at + NEAR / 2);
        restart.filter(gets_clear).or(best)
    }
}
