//! The last resort, after Röhrich (1980): take a shortest way to finish the parse, and skip to the
//! first tokens that fit anywhere along it. The end of the input always does.

use super::Planner;
use super::lookahead::Peek;
use super::plan::{Edit, Plan};
use super::search::SHIFTS_TO_SUCCEED;
use super::stacks::{Next, StackId, Stacks};
use crate::error::Recovery;
use crate::source::Terminal;
use crate::stack::View;
use alloc::{vec, vec::Vec};

/// Before the end of the input, at most this many tokens are inserted.
const MOST_INSERTIONS: usize = 32;
/// At most this many symbols are popped from a stack that cannot be finished.
const MOST_POPS: usize = 64;

impl Planner<'_> {
    pub fn skip(&self, stack: View, tokens: &mut dyn Peek) -> Option<Plan> {
        let mut stacks = self.stacks(stack);
        let root = stacks.root;
        let way_on = self.completion(&mut stacks, root, MOST_INSERTIONS).unwrap_or_default();
        let mut anchors = vec![stacks.root];
        for &terminal in way_on.iter().take(MOST_INSERTIONS) {
            let Next::Shifted(next) = stacks.take(anchors[anchors.len() - 1], terminal) else {
                break;
            };
            anchors.push(next);
        }
        let mut skipped = 0;
        while tokens.peek(skipped) != Terminal::END {
            if let Some(inserted) =
                anchors.iter().position(|&anchor| fits(&mut stacks, anchor, tokens, skipped))
            {
                return Some(plan(stack, skipped, &way_on[..inserted]));
            }
            skipped += 1;
        }
        stack
            .descend()
            .take(MOST_POPS)
            .find_map(|stack| Some(plan(stack, skipped, &self.finish(stack)?)))
    }
}

fn fits(stacks: &mut Stacks, mut stack: StackId, tokens: &mut dyn Peek, from: usize) -> bool {
    for offset in from..from + SHIFTS_TO_SUCCEED {
        match stacks.take(stack, tokens.peek(offset)) {
            Next::Shifted(next) => stack = next,
            Next::Finished => return true,
            Next::Refused => return false,
        }
    }
    true
}

fn plan(stack: View, skipped: usize, inserted: &[Terminal]) -> Plan {
    let insertions = inserted.iter().copied().map(Edit::Insert);
    let edits = Vec::from_iter(core::iter::repeat_n(Edit::Delete, skipped).chain(insertions));
    Plan::new(Recovery::Skipped, stack.entries.len(), edits)
}
