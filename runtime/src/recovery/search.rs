//! The cheapest insertions and deletions: CPCT+, from Diekmann and Tratt, "Don't Panic! Better,
//! Fewer, Syntax Errors for LR Parsers" (2020).
//!
//! It departs from the paper in two ways. The budget is in steps. And ties go to the least
//! penalty, so a merged configuration keeps only its best history.

use super::lookahead::Peek;
use super::plan::Edit;
use super::race::{Reach, race};
use super::repair::Candidate;
use super::stacks::{Next, StackId, Stacks};
use super::{Planner, Repairs};
use crate::index::Index;
use crate::source::Terminal;
use alloc::{vec, vec::Vec};

/// A repair succeeds once this many tokens in a row have been shifted after it.
pub(super) const SHIFTS_TO_SUCCEED: usize = 3;

/// What a repair must meet beyond success.
#[derive(Clone, Copy)]
pub(super) struct Demands {
    pub most_edits: usize,
    /// It has succeeded by this token.
    pub last_offset: usize,
    pub least_reach: Reach,
}

impl Demands {
    pub const NONE: Self =
        Self { most_edits: usize::MAX, last_offset: usize::MAX, least_reach: Reach::Until(0) };
}

#[derive(Clone, Copy)]
struct ConfigurationId(usize);

#[derive(Clone, Copy)]
struct Configuration {
    stack: StackId,
    /// Tokens of the input that lie behind.
    offset: usize,
    trailing_shifts: usize,
    penalty: u32,
    /// The configuration before, and the step from it.
    history: Option<(ConfigurationId, Edit)>,
}

struct Search<'a, 's> {
    planner: &'a Planner<'a>,
    tokens: &'a mut dyn Peek,
    stacks: &'a mut Stacks<'s>,
    /// By cost, as every edit costs one.
    configurations: Vec<Configuration>,
    seen: Index,
    /// Where those of the highest cost start.
    frontier: usize,
}

impl Planner<'_> {
    /// Of the cheapest repairs that meet the `demands`, the one that gets furthest.
    pub fn search(
        &self,
        stacks: &mut Stacks,
        tokens: &mut dyn Peek,
        demands: Demands,
        allowance: usize,
    ) -> Option<Candidate> {
        let start = Configuration {
            stack: stacks.root,
            offset: 0,
            trailing_shifts: 0,
            penalty: 0,
            history: None,
        };
        let (configurations, seen) = (vec![start], Index::new());
        Search { planner: self, tokens, stacks, configurations, seen, frontier: 0 }
            .run(demands, allowance)
    }
}

impl Search<'_, '_> {
    fn run(&mut self, demands: Demands, allowance: usize) -> Option<Candidate> {
        for _ in 0..demands.most_edits {
            let cheaper = self.frontier..self.configurations.len();
            self.frontier = cheaper.clone().last()? + 1;
            for id in cheaper {
                if self.stacks.steps > allowance {
                    return None;
                }
                self.edit(ConfigurationId(id));
            }
            let (mut successes, mut id) = (Vec::new(), self.frontier);
            while id < self.configurations.len() && self.stacks.steps <= 2 * allowance {
                successes.extend(self.shift(ConfigurationId(id)).then(|| self.configurations[id]));
                id += 1;
            }
            successes.retain(|success| success.offset <= demands.last_offset);
            successes.sort_by_key(|success| success.penalty);
            let runners =
                Vec::from_iter(successes.iter().map(|success| (success.stack, success.offset)));
            let winner = race(self.stacks, self.tokens, &runners, 3 * allowance);
            if let Some((winner, reach)) = winner.filter(|&(_, reach)| reach >= demands.least_reach)
            {
                return Some(Candidate { edits: self.edits(successes[winner]), reach });
            }
        }
        None
    }

    /// Adds all that is one edit away.
    fn edit(&mut self, id: ConfigurationId) {
        if self.configurations[id.0].trailing_shifts == SHIFTS_TO_SUCCEED {
            return;
        }
        let from = Configuration { trailing_shifts: 0, ..self.configurations[id.0] };
        // An insertion after a deletion is also found as one before it.
        if !from.ends_in_deletion() {
            for &terminal in &self.planner.insertable {
                if let Next::Shifted(stack) = self.stacks.take(from.stack, terminal) {
                    let penalty = from.penalty + self.planner.penalty(terminal);
                    let history = Some((id, Edit::Insert(terminal)));
                    self.add(Configuration { stack, penalty, history, ..from });
                }
            }
        }
        if self.tokens.peek(from.offset) != Terminal::END {
            let (offset, penalty) = (from.offset + 1, from.penalty + Repairs::DELETION);
            self.add(Configuration { offset, penalty, history: Some((id, Edit::Delete)), ..from });
        }
    }

    /// Says whether this is a success, and else adds what a shift leads to.
    fn shift(&mut self, id: ConfigurationId) -> bool {
        let from = self.configurations[id.0];
        if from.trailing_shifts == SHIFTS_TO_SUCCEED {
            return true;
        }
        match self.stacks.take(from.stack, self.tokens.peek(from.offset)) {
            Next::Finished => return true,
            Next::Refused => {}
            Next::Shifted(stack) => {
                let (offset, trailing_shifts) = (from.offset + 1, from.trailing_shifts + 1);
                let history = Some((id, Edit::Keep));
                self.add(Configuration { stack, offset, trailing_shifts, history, ..from });
            }
        }
        false
    }

    fn add(&mut self, new: Configuration) {
        let progress =
            new.offset << 3 | new.trailing_shifts << 1 | usize::from(new.ends_in_deletion());
        let key = (new.stack.0 as u64) << 32 | progress as u64;
        let id = self.seen.get_or_insert(key, self.configurations.len());
        match self.configurations.get_mut(id) {
            None => self.configurations.push(new),
            Some(old) if id >= self.frontier && new.penalty < old.penalty => *old = new,
            Some(_) => {}
        }
    }

    /// The edits that lead to `last`, without the shifts at the end.
    fn edits(&self, last: Configuration) -> Vec<Edit> {
        let history = core::iter::successors(last.history, |(before, _)| {
            self.configurations[before.0].history
        });
        let mut edits =
            Vec::from_iter(history.map(|(_, edit)| edit).skip_while(|&edit| edit == Edit::Keep));
        edits.reverse();
        edits
    }
}

impl Configuration {
    fn ends_in_deletion(&self) -> bool {
        matches!(self.history, Some((_, Edit::Delete)))
    }
}
