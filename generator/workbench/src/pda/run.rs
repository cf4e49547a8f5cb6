//! Runs an automaton on an input, and writes a run out as configurations.

use super::chart::{Chart, Control, ItemId, Rest, Step};
use super::{MoveId, Pda};
use crate::print::{head, or_empty, sentence};
use crate::{Budget, Error, Rejection, Table};
use rightmost_automata::grammar::Terminal;
use std::collections::BTreeSet;

const TASK: &str = "running the automaton";

/// What an automaton made of an input.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Run {
    /// If no run accepts, how far any run reads.
    pub outcome: Result<(), Rejection>,
    /// If asked for, the configurations of a shortest run that accepts, or of one that reads most.
    pub trace: Option<Table>,
}

impl Pda {
    /// Whether some run accepts `input`. Empty moves that never end do not change the answer.
    ///
    /// # Errors
    ///
    /// The budget ran out. The steps grow linearly with the input for a deterministic automaton,
    /// and at most as its cube for any.
    pub fn run(&self, input: &[Terminal], budget: Budget) -> Result<Run, Error> {
        self.decide(input, budget, false)
    }

    /// As [`Self::run`], with the trace.
    ///
    /// # Errors
    ///
    /// The budget ran out, which the run's length alone can cause.
    pub fn trace(&self, input: &[Terminal], budget: Budget) -> Result<Run, Error> {
        self.decide(input, budget, true)
    }

    fn decide(&self, input: &[Terminal], budget: Budget, is_traced: bool) -> Result<Run, Error> {
        let chart = Chart::of(self, input, Rest::End, budget.meter(TASK))?;
        let (fault, items) = match chart.acceptance() {
            Some(whole) => (None, vec![chart.returns[whole].items[0]]),
            None => {
                let (position, items) = chart.furthest();
                (Some(position), items)
            }
        };
        let moves = is_traced.then(|| chart.moves_of(items, budget)).transpose()?;
        drop(chart);
        let outcome = match fault {
            Some(position) => {
                Err(Rejection { position, expected: self.after(&input[..position], budget)? })
            }
            None => Ok(()),
        };
        Ok(Run { outcome, trace: moves.map(|moves| self.configurations(input, &moves)) })
    }

    /// The letters that some run takes after `prefix`, and the end if one accepts there.
    fn after(&self, prefix: &[Terminal], budget: Budget) -> Result<Vec<Terminal>, Error> {
        let chart = Chart::of(self, prefix, Rest::OneLetter, budget.meter(TASK))?;
        let letters = chart.items.iter().filter_map(|item| match item.progress.step {
            Step::Make(id) if item.progress.popped == 0 => {
                let is_next = item.progress.point.position as usize > prefix.len();
                self.moves[id].head.taken().filter(|_| is_next)
            }
            _ => None,
        });
        let expected =
            BTreeSet::from_iter(letters.chain(chart.acceptance().map(|_| Terminal::END)));
        Ok(expected.into_iter().collect())
    }

    fn configurations(&self, input: &[Terminal], moves: &[MoveId]) -> Table {
        let mut table = Table::new(["move", "state", "input", "stack"]);
        let mut stack = Vec::from_iter(self.initial_stack.iter().rev());
        let (mut state, mut rest) = (self.start, input);
        for made in [None].into_iter().chain(moves.iter().copied().map(Some)) {
            if let Some(made) = made.map(|id| &self.moves[id]) {
                stack.splice(stack.len() - made.pop.len().., made.push.iter().rev());
                (state, rest) = (made.to, &rest[usize::from(made.head.taken().is_some())..]);
            }
            table.push([
                made.map(|id| id.number().to_string()).unwrap_or_default(),
                self.states[state].clone(),
                sentence(&self.alphabet, rest),
                or_empty(head(stack.iter().rev().map(|&&symbol| &*self.stack_symbols[symbol]))),
            ]);
        }
        table
    }
}

impl Chart<'_> {
    /// How many letters any run takes, and the items of one such run, the last first.
    fn furthest(&self) -> (usize, Vec<ItemId>) {
        let calls = self.calls.iter().filter(|call| matches!(call.point.control, Control::In(_)));
        let last = calls.max_by_key(|call| call.point.position).expect("the start is a call");
        let caller =
            |&item: &ItemId| self.calls[self.items[item].progress.call].callers.first().copied();
        let items = std::iter::successors(last.callers.first().copied(), caller);
        (last.point.position as usize, items.collect())
    }

    /// The moves of some items, which come last first.
    fn moves_of(&self, mut items: Vec<ItemId>, budget: Budget) -> Result<Vec<MoveId>, Error> {
        let (mut moves, mut meter) = (Vec::new(), budget.meter("writing out the run"));
        while let Some(item) = items.pop().map(|id| &self.items[id]) {
            meter.spend(8)?;
            match (item.ways.first(), item.progress.step) {
                (Some(&(before, pop)), _) => items.extend([self.returns[pop].items[0], before]),
                (None, Step::Make(id)) => moves.push(id),
                (None, _) => {}
            }
        }
        Ok(moves)
    }
}
