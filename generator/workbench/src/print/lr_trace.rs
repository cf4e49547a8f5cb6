//! The trace of an LR parse, made by replaying its moves over the automaton.

use super::{NO_TOKEN, Table, head, numbered, tail};
use rightmost_automata::grammar::{Grammar, RuleId, Terminal};
use rightmost_automata::lr::{Action, Automaton, Configuration, Frame, StateId};
use rightmost_automata::support::Id;

/// What an LR parser did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// It read the next token.
    Shift,
    /// It reduced by this rule.
    Reduce(RuleId),
}

/// Stack, input and action at each step, up to acceptance or the first error.
///
/// A none in `input` stands for text that is no token.
pub fn lr_trace(
    grammar: &Grammar,
    automaton: &Automaton,
    start: StateId,
    input: &[Option<Terminal>],
    moves: impl IntoIterator<Item = Move>,
) -> Table {
    let tokens = Vec::from_iter(input.iter().map_while(|&token| token));
    let mut trace = LrTrace::new(grammar);
    trace.end.take_if(|_| tokens.len() < input.len());
    let mut moves = moves.into_iter();
    Configuration::new(grammar, start, &tokens).drive(automaton, &mut |parser| {
        let state = &automaton.states[parser.state()];
        let token = parser.rest().first().copied().or(trace.end);
        // Packed tables reduce by default where the automaton already shows the error.
        let made = moves.next();
        let mut actions = token.into_iter().flat_map(|token| state.actions(token));
        let action = actions.find(|&action| match action {
            Action::Reduce(rule) => made == Some(Move::Reduce(rule)),
            Action::Shift(_) => made == Some(Move::Shift),
            Action::Accept => made.is_none(),
        });
        let forks = token.is_some_and(|token| state.actions(token).nth(1).is_some());
        match action {
            None if forks => {
                trace.write_row(parser, None, "fork: every branch comes to an error".into())
            }
            _ => trace.record(parser, action),
        }
        action
    });
    trace.table
}

/// The rows written of a parse so far.
pub(crate) struct LrTrace<'a> {
    grammar: &'a Grammar,
    /// What follows the tokens: `$end`, or none for text that is no token.
    end: Option<Terminal>,
    pub table: Table,
}

impl<'a> LrTrace<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let table = Table::new(["states", "stack", "input", "action"]);
        Self { grammar, end: Some(Terminal::END), table }
    }

    /// Writes the row for the action about to be taken; none is an error.
    pub fn record(&mut self, parser: &Configuration, action: Option<Action>) {
        let (handle, action) = match action {
            Some(Action::Reduce(rule)) => {
                (Some(rule), format!("reduce {}", numbered(self.grammar, rule)))
            }
            Some(Action::Shift(to)) => (None, format!("shift {}", to.index())),
            Some(Action::Accept) => (None, "accept".into()),
            None => (None, "error".into()),
        };
        self.write_row(parser, handle, action);
    }

    /// The right side of the rule `handle` is marked on the stack.
    fn write_row(&mut self, parser: &Configuration, handle: Option<RuleId>, action: String) {
        let stack = match handle.map(|rule| parser.split_at_handle(rule)) {
            Some((below, handle)) => {
                format!("{} ⟦{}⟧", self.spell(below), self.spell(handle)).trim_start().into()
            }
            None => self.spell(&parser.stack),
        };
        let states = parser.stack.iter().rev().map(|frame| frame.state).chain([parser.start]);
        let states = tail(states.map(|state| state.index().to_string()));
        let rest = parser.rest().iter().copied().map(Some).chain([self.end]);
        let rest = head(rest.map(|token| token.map_or(NO_TOKEN, |token| self.grammar.name(token))));
        self.table.push([states, stack, rest, action]);
    }

    fn spell(&self, frames: &[Frame]) -> String {
        tail(frames.iter().rev().map(|frame| self.grammar.name(frame.symbol)))
    }
}
