//! Recovery as in yacc: pop to a state that shifts `error`, then skip to a token that can follow.
//!
//! Where yacc would give up at the end of the input, the rules further out get their turn.

use super::forks::Forks;
use super::lookahead::Peek;
use super::plan::{Edit, Plan};
use super::stacks::{Next, Stacks};
use crate::error::Recovery;
use crate::source::Terminal;
use crate::stack::{View, lend};
use crate::tables::{Action, State, Tables};
use alloc::{vec, vec::Vec};

#[derive(Clone, Default)]
pub(super) struct ErrorRules {
    /// States after whose `error` nothing in the rest of the input fits. None is searched twice.
    barren: Vec<State>,
}

impl ErrorRules {
    pub fn plan(
        &mut self,
        tables: &Tables,
        forks: Option<&dyn Forks>,
        stack: View,
        tokens: &mut dyn Peek,
    ) -> Option<Plan> {
        let error = tables.error?;
        // What was complete before the error is reduced and kept; further down, only a shift counts.
        let shifts = |view: &View| {
            matches!(tables.action(view.top, error), Action::Shift(_))
                || forks.is_some_and(|forks| forks.may_shift(view.top, error))
        };
        let (depth, tried) = (stack.entries.len(), lend(stack.memo, |it| it.without_error_rule));
        let lower = stack.descend().skip(1).take(depth.saturating_sub(tried)).filter(shifts);
        let plan = core::iter::once(stack).chain(lower).find_map(|view| {
            let skipped = self.resumption(Stacks::new(tables, forks, view), error, tokens)?;
            let edits = vec![Edit::Delete; skipped];
            Some(Plan::new(Recovery::ErrorRule, view.entries.len(), edits))
        });
        if plan.is_none() {
            lend(stack.memo, |memo| memo.without_error_rule = depth);
        }
        plan
    }

    /// How many tokens lie before the first that can follow `error` on the real stack.
    fn resumption(
        &mut self,
        mut stacks: Stacks,
        error: Terminal,
        tokens: &mut dyn Peek,
    ) -> Option<usize> {
        let top = stacks.top(stacks.root);
        let is_barren = self.barren.contains(&top);
        let Next::Shifted(stack) = stacks.take(stacks.root, error) else { return None };
        let mut skipped = 0;
        loop {
            let token = if is_barren { Terminal::END } else { tokens.peek(skipped) };
            if !matches!(stacks.take(stack, token), Next::Refused) {
                return (skipped..).find(|&offset| tokens.peek(offset) == token);
            }
            if token == Terminal::END {
                self.barren.extend((!is_barren).then_some(top));
                return None;
            }
            skipped += 1;
        }
    }
}
