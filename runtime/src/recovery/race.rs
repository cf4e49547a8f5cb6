//! Ranks repairs by how far parsing gets after them. They run side by side, so that two whose
//! stacks meet need be followed only once.

use super::lookahead::Peek;
use super::stacks::{Next, StackId, Stacks};
use crate::index::Index;
use crate::source::Terminal;
use alloc::vec::Vec;

/// Repairs are followed this many tokens past the error.
pub(super) const HORIZON: usize = 1000;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Reach {
    /// The token at this offset is not known to parse.
    Until(usize),
    /// To the end of the input, or to the horizon.
    Unbounded,
}

/// The first of the stacks, each with its offset in the input, that get furthest.
pub(super) fn race(
    stacks: &mut Stacks,
    tokens: &mut dyn Peek,
    runners: &[(StackId, usize)],
    most_steps: usize,
) -> Option<(usize, Reach)> {
    let nearest = runners.iter().map(|&(_, offset)| offset).min()?;
    let mut running = Vec::from_iter(runners.iter().copied().enumerate());
    let (mut met, mut arrivals) = (Index::new(), 0);
    for offset in nearest..nearest + HORIZON {
        let ((best, _), token, is_alone) = (running[0], tokens.peek(offset), running.len() == 1);
        running.retain_mut(|(_, (stack, start))| {
            if *start > offset {
                return true;
            }
            match stacks.take(*stack, token) {
                Next::Shifted(next) => *stack = next,
                Next::Finished => return true,
                Next::Refused => return false,
            }
            arrivals += 1;
            is_alone
                || met.get_or_insert((stack.0 as u64) << 32 | offset as u64, arrivals) == arrivals
        });
        match running.first() {
            None => return Some((best, Reach::Until(offset))),
            Some(_) if token == Terminal::END => break,
            Some(&(best, _)) if stacks.steps > most_steps => {
                return Some((best, Reach::Until(offset + 1)));
            }
            Some(_) => {}
        }
    }
    Some((running[0].0, Reach::Unbounded))
}
