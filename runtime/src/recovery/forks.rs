//! Trials in which one stack becomes several: at a conflict, or at a token of unknown kind.
//!
//! A search takes such a set for one stack. It is stored as one too: a stack whose states are the
//! ids of its members, marked. Only so many members are kept, which can lose a repair but never
//! admits a false one.

use super::stacks::{Next, StackId, Stacks};
use crate::glr::GlrTables;
use crate::kinds::Kinds;
use crate::source::Terminal;
use crate::tables::{Action, State};
use crate::trial::Outcome;
use alloc::vec::Vec;

/// Marks a terminal that stands for any of its kinds.
pub(super) const ANY_KIND: u32 = 1 << 31;
const MEMBER: u32 = 1 << 31;
const MOST_MEMBERS: usize = 16;
/// For one token.
const MOST_TRIALS: usize = 4 * MOST_MEMBERS;

/// A trait, so that only a parser that can fork links the code behind it.
pub(super) trait Forks {
    /// As [`Stacks::take`].
    fn take(&self, stacks: &mut Stacks, set: StackId, terminal: Terminal) -> Next;

    /// Whether there is a conflict here, with a shift in it.
    fn may_shift(&self, state: State, terminal: Terminal) -> bool;
}

impl Forks for GlrTables<'_> {
    fn take(&self, stacks: &mut Stacks, set: StackId, terminal: Terminal) -> Next {
        let (mut trials, mut shifted, mut done) = (members(stacks, set), Vec::new(), 0);
        while done < trials.len().min(MOST_TRIALS) {
            let (outcome, stack) = stacks.approach(trials[done], terminal);
            let sole = match outcome {
                Outcome::Shift(target) => Some(Action::Shift(target)),
                Outcome::Accepted => Some(Action::Accept),
                Outcome::Refused => None,
            };
            for action in sole.into_iter().chain(self.fork(stacks.top(stack), terminal)) {
                match action {
                    Action::Reduce(rule) => {
                        let reduced = stacks.reduce(stack, self.lr.shape(rule));
                        trials.extend((!trials.contains(&reduced)).then_some(reduced));
                    }
                    _ if terminal == Terminal::END => return Next::Finished,
                    Action::Shift(target) => shifted.push(stacks.enter(stack, target)),
                    Action::Accept | Action::Error => {}
                }
            }
            done += 1;
        }
        gather(stacks, &shifted).map_or(Next::Refused, Next::Shifted)
    }

    fn may_shift(&self, state: State, terminal: Terminal) -> bool {
        self.fork(state, terminal).any(|action| matches!(action, Action::Shift(_)))
    }
}

/// A token ahead may be of any kind, since the actions before it have not run.
pub(super) struct EveryKind<'a> {
    pub kinds: Kinds,
    pub conflicts: Option<&'a dyn Forks>,
}

impl Forks for EveryKind<'_> {
    fn take(&self, stacks: &mut Stacks, set: StackId, terminal: Terminal) -> Next {
        let open = terminal.0.checked_sub(ANY_KIND).and_then(|own| self.kinds.of(Terminal(own)));
        let mut shifted = Vec::new();
        for stack in members(stacks, set) {
            for &kind in open.unwrap_or(&[terminal]) {
                let next = match self.conflicts {
                    Some(conflicts) => conflicts.take(stacks, stack, kind),
                    None => stacks.take_alone(stack, kind),
                };
                match next {
                    Next::Shifted(set) => shifted.extend(members(stacks, set)),
                    Next::Finished => return next,
                    Next::Refused => {}
                }
            }
        }
        gather(stacks, &shifted).map_or(Next::Refused, Next::Shifted)
    }

    fn may_shift(&self, state: State, terminal: Terminal) -> bool {
        self.conflicts.is_some_and(|conflicts| conflicts.may_shift(state, terminal))
    }
}

impl Stacks<'_> {
    /// The first member of a set.
    pub fn first(&self, mut set: StackId) -> StackId {
        while self.top(set).0 >= MEMBER {
            set = self.below(set);
        }
        set
    }
}

fn members(stacks: &Stacks, mut set: StackId) -> Vec<StackId> {
    let mut members = Vec::new();
    while let Some(member) = stacks.top(set).0.checked_sub(MEMBER) {
        members.push(StackId(member as usize));
        set = stacks.below(set);
    }
    members.push(set);
    members.reverse();
    members
}

/// The first of the stacks, which took the fewest forks.
fn gather(stacks: &mut Stacks, shifted: &[StackId]) -> Option<StackId> {
    let distinct = shifted.iter().enumerate().filter(|&(at, each)| !shifted[..at].contains(each));
    let members = distinct.map(|(_, &each)| each).take(MOST_MEMBERS);
    members.reduce(|set, member| stacks.push(set, State(MEMBER + member.0 as u32)))
}
