//! The cheapest insertions and deletions: CPCT+, from Diekmann and Tratt, "Don't Panic! Better,
//! Fewer, Syntax Errors for LR Parsers" (2020).
//!
//! It departs from the paper in three ways. The budget is in steps. Ties go to the least penalty,
//! so a merged configuration keeps only its best history. And the candidates are ranked side by
//! side, which can stop as soon as their stacks meet.

use super::index::Index;
use super::lookahead::Peek;
use super::plan::{Edit, Plan};
use super::stacks::{Next, StackId, Stacks};
use super::{Planner, Repairs};
use crate::error::Recovery;
use crate::source::Terminal;
use crate::stack::View;
use alloc::{vec, vec::Vec};

/// A repair succeeds once this many tokens in a row have been shifted after it.
pub(super) const SHIFTS_TO_SUCCEED: usize = 3;
/// Candidates are followed this many tokens past the error.
const HORIZON: usize = 2000;

/// The steps that searches may take. They are earned by reading input, so the whole is linear.
pub(super) struct Budget(usize);

impl Budget {
    const FOR_ONE_ERROR: usize = 2_000_000;
    const FOR_EACH_TOKEN: usize = 500;

    #[inline(always)]
    pub fn earn(&mut self) {
        self.0 = self.0.saturating_add(Self::FOR_EACH_TOKEN);
    }

    /// Half of what is left, so that a hopeless error cannot starve the next.
    fn allowance(&self) -> usize {
        (self.0 / 2).min(Self::FOR_ONE_ERROR)
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self(2 * Self::FOR_ONE_ERROR)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct ConfigurationId(usize);

#[derive(Clone, Copy)]
struct Configuration {
    stack: StackId,
    /// Tokens of the input that lie behind.
    offset: usize,
    trailing_shifts: usize,
    penalty: u32,
    /// The one before, and the edit between them.
    history: Option<(ConfigurationId, Edit)>,
}

struct Search<'a> {
    planner: &'a Planner<'a>,
    tokens: &'a mut dyn Peek,
    stacks: Stacks<'a>,
    /// By cost, as every edit costs one.
    configurations: Vec<Configuration>,
    seen: Index,
    /// Where those of the highest cost start.
    frontier: usize,
    allowance: usize,
}

impl Planner<'_> {
    pub fn repair(&self, stack: View, tokens: &mut dyn Peek, budget: &mut Budget) -> Option<Plan> {
        let (stacks, root) = Stacks::new(self.tables, stack);
        let first =
            Configuration { stack: root, offset: 0, trailing_shifts: 0, penalty: 0, history: None };
        let (configurations, seen, allowance) = (vec![first], Index::new(), budget.allowance());
        let mut search =
            Search { planner: self, tokens, stacks, configurations, seen, frontier: 0, allowance };
        let best = search.cheapest().map(|successes| search.furthest(successes));
        budget.0 = budget.0.saturating_sub(search.stacks.steps);
        Some(Plan {
            recovery: Recovery::Repaired,
            depth: stack.entries.len(),
            edits: search.edits(best?),
        })
    }
}

impl Search<'_> {
    /// Every success of the least cost.
    fn cheapest(&mut self) -> Option<Vec<ConfigurationId>> {
        loop {
            let cheaper = self.frontier..self.configurations.len();
            self.frontier = cheaper.end;
            for id in cheaper {
                if self.stacks.steps > self.allowance {
                    return None;
                }
                self.edit(ConfigurationId(id));
            }
            let mut successes = Vec::new();
            let mut id = self.frontier;
            while id < self.configurations.len() && self.stacks.steps <= self.allowance {
                successes.extend(self.shift(ConfigurationId(id)).then_some(ConfigurationId(id)));
                id += 1;
            }
            if !successes.is_empty() || id == self.frontier {
                return Some(successes).filter(|successes| !successes.is_empty());
            }
        }
    }

    /// Adds all that is one edit away.
    fn edit(&mut self, id: ConfigurationId) {
        let from = Configuration { trailing_shifts: 0, ..self.configurations[id.0] };
        // An insertion after a deletion is also found as one before it.
        if !from.ends_in_deletion() {
            for &terminal in &self.planner.insertable {
                if let Next::Shifted(stack) = self.stacks.take(from.stack, terminal) {
                    let penalty =
                        from.penalty + self.planner.repairs.penalties.get(terminal.0 as usize);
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

    /// The success after which parsing gets furthest.
    fn furthest(&mut self, mut successes: Vec<ConfigurationId>) -> ConfigurationId {
        successes.sort_by_key(|id| self.configurations[id.0].penalty);
        let start = |id: ConfigurationId| {
            (id, self.configurations[id.0].stack, self.configurations[id.0].offset)
        };
        let mut running = Vec::from_iter(successes.into_iter().map(start));
        let nearest = running.iter().map(|&(.., offset)| offset).min().unwrap_or(0);
        let (mut met, mut runners) = (Index::new(), 0);
        for offset in nearest..nearest + HORIZON {
            let (best, ..) = running[0];
            if running.len() == 1 || self.stacks.steps > 2 * self.allowance {
                break;
            }
            let token = self.tokens.peek(offset);
            running.retain_mut(|(_, stack, start)| {
                if *start > offset {
                    return true;
                }
                match self.stacks.take(*stack, token) {
                    Next::Shifted(next) => *stack = next,
                    Next::Finished => return true,
                    Next::Refused => return false,
                }
                runners += 1;
                met.get_or_insert((stack.0 as u64) << 32 | offset as u64, runners) == runners
            });
            if running.is_empty() {
                return best;
            }
            if token == Terminal::END {
                break;
            }
        }
        running[0].0
    }

    /// Without the shifts at the end.
    fn edits(&self, last: ConfigurationId) -> Vec<Edit> {
        let history = |id: ConfigurationId| self.configurations[id.0].history;
        let backwards = core::iter::successors(history(last), |&(id, _)| history(id));
        let mut edits =
            Vec::from_iter(backwards.map(|(_, edit)| edit).skip_while(|&edit| edit == Edit::Keep));
        edits.reverse();
        edits
    }
}

impl Configuration {
    fn ends_in_deletion(&self) -> bool {
        matches!(self.history, Some((_, Edit::Delete)))
    }
}
