//! Checks that an automaton can build a given tree.

use rightmost_automata::Analysis;
use rightmost_automata::grammar::{Grammar, Nonterminal, RuleId, Terminal};
use rightmost_automata::lr::{Action, Automaton, StateId};
use rightmost_automata::specification::Notation;

/// A node of a tree, in post-order.
#[derive(Clone, Copy)]
pub enum Move {
    Shift(Terminal),
    Reduce(RuleId),
}

pub struct Parser<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    start: StateId,
    /// How many of a conflict's actions are open to it.
    choices: usize,
}

impl<'a> Parser<'a> {
    pub fn new(analysis: &'a Analysis, start: Nonterminal) -> Self {
        let Analysis { specification, automaton, .. } = analysis;
        let (grammar, settings) = (&specification.grammar, &specification.settings);
        let entry = grammar.starts.iter().position(|&each| each == start).expect("it is a start");
        let choices =
            if settings.notation == Notation::Yacc && !settings.glr { 1 } else { usize::MAX };
        Self { grammar, automaton, start: automaton.starts[entry], choices }
    }

    pub fn allows(&self, moves: &[Move]) -> bool {
        let mut stack = vec![self.start];
        let shifted = |step: &Move| if let Move::Shift(token) = *step { Some(token) } else { None };
        moves.split_inclusive(|step| shifted(step).is_some()).all(|run| {
            let lookahead = run.last().and_then(shifted).unwrap_or(Terminal::END);
            run.iter().all(|&step| self.make(step, lookahead, &mut stack).is_some())
        })
    }

    fn make(&self, step: Move, lookahead: Terminal, stack: &mut Vec<StateId>) -> Option<()> {
        let top = |stack: &[StateId]| &self.automaton.states[stack[stack.len() - 1]];
        let mut actions = top(stack).actions(lookahead).take(self.choices);
        let next = match step {
            Move::Shift(_) => match actions.next()? {
                Action::Shift(next) => next,
                Action::Accept | Action::Reduce(_) => return None,
            },
            Move::Reduce(id) => {
                actions.find(|&action| action == Action::Reduce(id))?;
                let rule = &self.grammar.rules[id];
                stack.truncate(stack.len() - rule.right.len());
                top(stack).goto(rule.left)?
            }
        };
        stack.push(next);
        Some(())
    }
}
