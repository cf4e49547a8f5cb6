//! Recovery as in yacc: pop to a state that shifts `error`, then skip to a token that can follow.
//!
//! Where yacc would give up at the end of the input, the rules further out get their turn.

use super::lookahead::Peek;
use super::plan::{Edit, Plan};
use crate::error::Recovery;
use crate::source::Terminal;
use crate::stack::View;
use crate::tables::{Action, State, Tables};
use crate::trial::{Outcome, Trial};
use alloc::{vec, vec::Vec};

#[derive(Default)]
pub(super) struct ErrorRules {
    /// States after whose `error` nothing in the rest of the input fits. None is searched twice.
    barren: Vec<State>,
    scratch: Vec<State>,
}

impl ErrorRules {
    pub fn plan(&mut self, tables: &Tables, stack: View, tokens: &mut dyn Peek) -> Option<Plan> {
        let error = tables.error?;
        // What was complete before the error is reduced and kept; further down, only a shift counts.
        let shifts = |view: &View| matches!(tables.action(view.top, error), Action::Shift(_));
        let mut places = stack.descend().take(1).chain(stack.descend().skip(1).filter(shifts));
        places.find_map(|view| {
            let skipped = self.resumption(tables, view, error, tokens)?;
            let edits = vec![Edit::Delete; skipped];
            Some(Plan { recovery: Recovery::ErrorRule, depth: view.entries.len(), edits })
        })
    }

    /// How many tokens lie before the first that can follow `error` on this stack.
    fn resumption(
        &mut self,
        tables: &Tables,
        stack: View,
        error: Terminal,
        tokens: &mut dyn Peek,
    ) -> Option<usize> {
        let is_barren = self.barren.contains(&stack.top);
        let mut skipped = 0;
        loop {
            let mut trial = Trial::on(tables, stack, &mut self.scratch);
            let Outcome::Shift(_) = trial.take(error) else { return None };
            let token = if is_barren { Terminal::END } else { tokens.peek(skipped) };
            if !matches!(trial.approach(token), Outcome::Refused) {
                return (skipped..).find(|&offset| tokens.peek(offset) == token);
            }
            if token == Terminal::END {
                self.barren.extend((!is_barren).then_some(stack.top));
                return None;
            }
            skipped += 1;
        }
    }
}
