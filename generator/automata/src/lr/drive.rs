//! The textbook's LR loop, over an automaton instead of packed tables.
//!
//! It is for those who steer a parse or watch it. Parsers that only have to be quick are the runtime's.

use super::{Action, Automaton, StateId};
use crate::grammar::{Grammar, Nonterminal, RuleId, Symbol, Terminal};

/// An LR parser between two moves.
pub struct Configuration<'a> {
    grammar: &'a Grammar,
    input: &'a [Terminal],
    pub start: StateId,
    pub stack: Vec<Frame>,
}

/// A symbol on the stack.
#[derive(Clone, Copy)]
pub struct Frame {
    pub symbol: Symbol,
    pub state: StateId,
    /// How many tokens had been shifted when the state was entered.
    pub read: usize,
}

impl<'a> Configuration<'a> {
    pub fn new(grammar: &'a Grammar, start: StateId, input: &'a [Terminal]) -> Self {
        Self { grammar, input, start, stack: Vec::new() }
    }

    pub fn state(&self) -> StateId {
        self.stack.last().map_or(self.start, |top| top.state)
    }

    /// How many tokens have been shifted. A yacc grammar may shift `$end` too.
    pub fn read(&self) -> usize {
        self.stack.last().map_or(0, |top| top.read)
    }

    pub fn rest(&self) -> &'a [Terminal] {
        self.input.get(self.read()..).unwrap_or_default()
    }

    pub fn lookahead(&self) -> Terminal {
        self.rest().first().copied().unwrap_or(Terminal::END)
    }

    /// The stack beneath the right side of `rule`, and that side.
    pub fn split_at_handle(&self, rule: RuleId) -> (&[Frame], &[Frame]) {
        self.stack.split_at(self.stack.len() - self.grammar.rules[rule].right.len())
    }

    /// Takes the actions that `choose` gives. It stops with true at `Accept`, and with false at none.
    pub fn drive(
        &mut self,
        automaton: &Automaton,
        choose: &mut dyn FnMut(&Self) -> Option<Action>,
    ) -> bool {
        self.drive_with(&|below, left| automaton.states[below].goto(left), choose)
    }

    /// As [`Self::drive`], over any table of gotos.
    pub fn drive_with(
        &mut self,
        goto: &dyn Fn(StateId, Nonterminal) -> Option<StateId>,
        choose: &mut dyn FnMut(&Self) -> Option<Action>,
    ) -> bool {
        loop {
            let read = self.read();
            let frame = match choose(self) {
                None => return false,
                Some(Action::Accept) => return true,
                Some(Action::Shift(state)) => {
                    Frame { symbol: self.lookahead().into(), state, read: read + 1 }
                }
                Some(Action::Reduce(rule)) => {
                    let left = self.grammar.rules[rule].left;
                    self.stack.truncate(self.split_at_handle(rule).0.len());
                    let Some(state) = goto(self.state(), left) else { return false };
                    Frame { symbol: left.into(), state, read }
                }
            };
            self.stack.push(frame);
        }
    }
}
