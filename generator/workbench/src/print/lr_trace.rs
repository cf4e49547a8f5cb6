//! The trace of an LR parse, made by replaying its moves over the automaton.

use super::{NO_TOKEN, Table, head, numbered, tail};
use rightmost_automata::grammar::{Grammar, RuleId, Symbol, Terminal};
use rightmost_automata::lr::{Action, Automaton, StateId};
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
    let mut trace = LrTrace::new(grammar, start, &tokens);
    trace.end.take_if(|_| tokens.len() < input.len());
    let mut moves = moves.into_iter();
    loop {
        let state = &automaton.states[trace.state()];
        let token = trace.rest().first().copied().or(trace.end);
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
            None if forks => trace.record_failure("fork: every branch comes to an error"),
            _ => trace.record(action),
        }
        match action {
            Some(Action::Shift(target)) => trace.shift(target),
            Some(Action::Reduce(rule)) => {
                trace.reduce(rule, |below| automaton.states[below].goto(grammar.rules[rule].left));
            }
            Some(Action::Accept) | None => return trace.table,
        }
    }
}

/// The configuration of an LR parser, and the rows written of it so far.
pub(crate) struct LrTrace<'a> {
    grammar: &'a Grammar,
    start: StateId,
    stack: Vec<(Symbol, StateId)>,
    rest: &'a [Terminal],
    /// What follows the tokens: `$end`, or none for text that is no token.
    end: Option<Terminal>,
    pub table: Table,
}

impl<'a> LrTrace<'a> {
    pub fn new(grammar: &'a Grammar, start: StateId, input: &'a [Terminal]) -> Self {
        let table = Table::new(["states", "stack", "input", "action"]);
        Self { grammar, start, stack: Vec::new(), rest: input, end: Some(Terminal::END), table }
    }

    pub fn state(&self) -> StateId {
        self.stack.last().map_or(self.start, |&(_, state)| state)
    }

    pub fn rest(&self) -> &'a [Terminal] {
        self.rest
    }

    pub fn shift(&mut self, target: StateId) {
        let (&token, rest) = self.rest.split_first().unwrap_or((&Terminal::END, &[]));
        self.stack.push((token.into(), target));
        self.rest = rest;
    }

    pub fn reduce(&mut self, rule: RuleId, goto: impl FnOnce(StateId) -> Option<StateId>) {
        let rule = &self.grammar.rules[rule];
        self.stack.truncate(self.stack.len() - rule.right.len());
        let target = goto(self.state()).expect("the state below a handle has its goto");
        self.stack.push((rule.left.into(), target));
    }

    /// Writes the row for the action about to be taken; none is an error.
    pub fn record(&mut self, action: Option<Action>) {
        let (stack, action) = match action {
            Some(Action::Reduce(rule)) => {
                let length = self.grammar.rules[rule].right.len();
                let (below, handle) = self.stack.split_at(self.stack.len() - length);
                let stack = format!("{} ⟦{}⟧", self.spell(below), self.spell(handle));
                (stack.trim_start().into(), format!("reduce {}", numbered(self.grammar, rule)))
            }
            Some(Action::Shift(to)) => (self.spell(&self.stack), format!("shift {}", to.index())),
            Some(Action::Accept) => (self.spell(&self.stack), "accept".into()),
            None => return self.record_failure("error"),
        };
        self.write_row(stack, action);
    }

    fn record_failure(&mut self, text: &str) {
        self.write_row(self.spell(&self.stack), text.into());
    }

    fn write_row(&mut self, stack: String, action: String) {
        let states = self.stack.iter().rev().map(|&(_, state)| state).chain([self.start]);
        let states = tail(states.map(|state| state.index().to_string()));
        let rest = self.rest.iter().copied().map(Some).chain([self.end]);
        let rest = head(rest.map(|token| token.map_or(NO_TOKEN, |token| self.grammar.name(token))));
        self.table.push([states, stack, rest, action]);
    }

    fn spell(&self, entries: &[(Symbol, StateId)]) -> String {
        tail(entries.iter().rev().map(|&(symbol, _)| self.grammar.name(symbol)))
    }
}
