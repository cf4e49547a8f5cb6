//! Exactly the tokens that can come next, found by trying each.

use crate::source::Terminal;
use crate::stack::View;
use crate::tables::{State, Tables};
use crate::trial::{Outcome, Trial};
use crate::vocabulary::all_lines;
use alloc::{vec, vec::Vec};

pub(crate) struct Expected<'a> {
    pub(super) tables: &'a Tables<'a>,
    top: State,
    /// For each terminal that can come, the state that would shift it.
    pub(super) shifters: Vec<Option<State>>,
}

impl<'a> Expected<'a> {
    pub fn after(tables: &'a Tables<'a>, stack: View) -> Self {
        let mut scratch = Vec::new();
        Self::new(tables, stack.top, &mut |terminal| {
            let mut trial = Trial::on(tables, stack, &mut scratch);
            (trial.approach(terminal) != Outcome::Refused).then_some(trial.top)
        })
    }

    /// `shifter` gives the state that would shift a terminal, if it can come.
    pub fn new(
        tables: &'a Tables<'a>,
        top: State,
        shifter: &mut dyn FnMut(Terminal) -> Option<State>,
    ) -> Self {
        let mut shifters = vec![None; tables.terminals as usize];
        for terminal in tables.input_terminals() {
            shifters[terminal.0 as usize] = shifter(terminal);
        }
        Self { tables, top, shifters }
    }

    pub fn contains(&self, terminal: Terminal) -> bool {
        self.shifters[terminal.0 as usize].is_some()
    }

    pub fn terminals(&self) -> impl Iterator<Item = Terminal> {
        self.tables.input_terminals().filter(|&terminal| self.contains(terminal))
    }

    /// As the grammar spells them.
    pub fn names(&self) -> Vec<&'a str> {
        let (all, mut names) = (all_lines(self.tables.vocabulary.names), Vec::new());
        for terminal in self.terminals() {
            names.push(all[terminal.0 as usize]);
        }
        names
    }

    /// Whether the rule with this label can start here.
    pub(super) fn has_phrase(&self, phrase: usize) -> bool {
        let vocabulary = &self.tables.vocabulary;
        let first = vocabulary.phrase_terminals.get_seldom(phrase);
        let mut shifters = first.map(|terminal| self.shifters[terminal as usize]);
        let starts_in =
            |state: State| vocabulary.phrase_states.get_seldom(phrase).any(|each| each == state.0);
        shifters.clone().all(|shifter| shifter.is_some())
            && (starts_in(self.top) || shifters.any(|shifter| shifter.is_some_and(starts_in)))
    }
}
