//! Checks that an automaton can build a given tree.

use rightmost_automata::Analysis;
use rightmost_automata::grammar::{Grammar, Nonterminal, RuleId, Terminal};
use rightmost_automata::lr::{Action, Automaton, Configuration, StateId};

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
            if settings.capabilities.tolerates_conflicts && !settings.glr { 1 } else { usize::MAX };
        Self { grammar, automaton, start: automaton.starts[entry], choices }
    }

    pub fn allows(&self, moves: &[Move]) -> bool {
        let shifted = |step: &Move| if let Move::Shift(token) = *step { Some(token) } else { None };
        let tokens = Vec::from_iter(moves.iter().filter_map(shifted));
        let mut made = 0;
        Configuration::new(self.grammar, self.start, &tokens).drive(self.automaton, &mut |parser| {
            let Some(&step) = moves.get(made) else { return Some(Action::Accept) };
            made += 1;
            let state = &self.automaton.states[parser.state()];
            state.actions(parser.lookahead()).take(self.choices).find(|&action| match step {
                Move::Shift(_) => matches!(action, Action::Shift(_)),
                Move::Reduce(rule) => action == Action::Reduce(rule),
            })
        })
    }
}
