//! Parses a short input on the automaton itself, with every stack that its conflicts allow.

use super::Leads;
use crate::grammar::{Grammar, Point, Terminal};
use crate::lr::{Action, Automaton, StateId};
use crate::support::{Arrange, FastSet, Id, vec_of};
use rightmost_runtime::__private::v1 as rt;
use std::cmp::Reverse;

/// A token is tried on this many stacks at most, beside one for each symbol on the first.
const MOST_STACKS: usize = 2000;

#[derive(Clone)]
pub struct Stacks<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    stacks: Vec<Vec<StateId>>,
}

impl<'a> Stacks<'a> {
    /// `start` is a position among the grammar's starts.
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton, start: usize) -> Self {
        Self { grammar, automaton, stacks: vec![vec![automaton.starts[start]]] }
    }

    /// Shifts `token`, or accepts at the end. If it cannot come, nothing changes.
    pub fn take(&mut self, token: Terminal) -> bool {
        let mut ready = self.ready_for(token);
        for stack in &mut ready {
            stack.extend(self.automaton.states[stack[stack.len() - 1]].shift(token));
        }
        let can_come = !ready.is_empty();
        if can_come {
            self.stacks = ready;
        }
        can_come
    }

    /// The states that would shift `token`.
    pub fn shifters(&self, token: Terminal) -> Vec<StateId> {
        let mut states = vec_of(self.ready_for(token).iter().map(|it| it[it.len() - 1]));
        states.arrange();
        states.dedup();
        states
    }

    /// Where the parser waits. A GLR parser sees one state for each token, so it may be any of several.
    pub fn points(&self, leads: &Leads) -> Vec<Point> {
        let mut candidates = Vec::new();
        for token in self.grammar.terminals.ids().filter(|&it| Some(it) != self.grammar.error) {
            let shifters = self.shifters(token);
            for lead in shifters.iter().filter_map(|&it| leads.of(&self.automaton.states[it])) {
                if lead.tokens.contains(token) {
                    candidates.push((Reverse(lead.rank), shifters.len() == 1, leads.point(&lead)));
                }
            }
        }
        candidates.arrange_by(|&(rank, ..)| rank);
        let mut points = Vec::new();
        for (_, is_certain, point) in candidates {
            if !points.contains(&point) {
                points.push(point);
            }
            if is_certain {
                break;
            }
        }
        points
    }

    /// The stacks that can shift `token`, after the reductions that it calls for.
    fn ready_for(&self, token: Terminal) -> Vec<Vec<StateId>> {
        let (states, mut ready) = (&self.automaton.states, Vec::new());
        let (mut pending, mut seen) = (self.stacks.clone(), FastSet::default());
        let most = MOST_STACKS + pending[0].len();
        while let Some(stack) = pending.pop().filter(|_| seen.len() < most) {
            for action in states[stack[stack.len() - 1]].actions(token) {
                let Action::Reduce(rule) = action else {
                    ready.push(stack.clone());
                    continue;
                };
                let rule = &self.grammar.rules[rule];
                let mut reduced = stack[..stack.len() - rule.right.len()].to_vec();
                reduced.extend(states[reduced[reduced.len() - 1]].goto(rule.left));
                if seen.insert(reduced.clone()) {
                    pending.push(reduced);
                }
            }
        }
        ready
    }
}

impl rt::Context for Stacks<'_> {
    fn can_take(&mut self, terminal: rt::Terminal) -> bool {
        !self.ready_for(Terminal::new(terminal.0 as usize)).is_empty()
    }
}
