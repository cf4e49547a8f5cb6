//! Gets out of a construct in which the rest of the input has no place, as after `return x end` at
//! the top of a Lua file. Cheap repairs would lead from one error to the next there.
//!
//! It tries one shortest way into each state, so it gets far deeper than a search of all repairs.

use super::Planner;
use super::lookahead::Peek;
use super::plan::Edit;
use super::race::race;
use super::repair::Candidate;
use super::stacks::{Next, StackId, Stacks};
use crate::index::Index;
use crate::source::Terminal;
use alloc::{vec, vec::Vec};

const MOST_DELETIONS: usize = 3;

/// A stack, and the insertions that lead to it.
pub(super) struct Landing {
    stack: StackId,
    pub inserted: Vec<Terminal>,
}

impl Planner<'_> {
    /// The fewest insertions and deletions among those after which parsing gets furthest.
    pub fn resynchronise(
        &self,
        stacks: &mut Stacks,
        tokens: &mut dyn Peek,
        allowance: usize,
    ) -> Option<Candidate> {
        let landings = self.landings(stacks, stacks.root, allowance);
        let deletable =
            (0..MOST_DELETIONS).take_while(|&offset| tokens.peek(offset) != Terminal::END).count();
        let restarts = landings
            .iter()
            .flat_map(|landing| (0..=deletable).map(move |deleted| (landing, deleted)));
        let mut restarts = Vec::from_iter(restarts);
        restarts.sort_by_key(|(landing, deleted)| landing.inserted.len() + deleted);
        let runners =
            Vec::from_iter(restarts.iter().map(|&(landing, deleted)| (landing.stack, deleted)));
        let (winner, reach) = race(stacks, tokens, &runners, 2 * allowance)?;
        let (landing, deleted) = restarts[winner];
        let insertions = landing.inserted.iter().copied().map(Edit::Insert);
        Some(Candidate {
            edits: insertions.chain(core::iter::repeat_n(Edit::Delete, deleted)).collect(),
            reach,
        })
    }

    /// Breadth first, one for each top state.
    pub fn landings(&self, stacks: &mut Stacks, from: StackId, most_steps: usize) -> Vec<Landing> {
        let mut landings = vec![Landing { stack: from, inserted: Vec::new() }];
        let (mut tops, mut done) = (Index::new(), 0);
        while done < landings.len() && stacks.steps < most_steps {
            for &terminal in &self.insertable {
                if let Next::Shifted(stack) = stacks.take(landings[done].stack, terminal)
                    && tops.get_or_insert(stacks.top(stack).0.into(), landings.len())
                        == landings.len()
                {
                    let inserted = [&landings[done].inserted[..], &[terminal]].concat();
                    landings.push(Landing { stack, inserted });
                }
            }
            done += 1;
        }
        landings
    }
}
