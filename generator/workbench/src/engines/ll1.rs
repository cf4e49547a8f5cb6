//! The LL(1) table, and the predictive parser that runs on it.

use super::search::Recorder;
use super::{Outcome, Rejection, tree_of};
use crate::print::{head, numbered, or_empty, unread};
use crate::{Budget, Error, Table};
use rightmost_automata::grammar::{
    Grammar, Nonterminal, RuleId, Sets, Symbol, Terminal, Usefulness,
};
use std::collections::BTreeMap;

/// The rules that each nonterminal predicts on each token. Useless rules predict nothing.
pub struct Ll1Table<'g> {
    grammar: &'g Grammar,
    sets: Sets,
    cells: BTreeMap<(Nonterminal, Terminal), Vec<RuleId>>,
}

impl<'g> Ll1Table<'g> {
    /// The table of any grammar; it may have conflicts.
    pub fn of(grammar: &'g Grammar) -> Self {
        let usefulness = Usefulness::of(grammar);
        let sets = Sets::of_useful(grammar, &usefulness);
        let mut cells = BTreeMap::<_, Vec<RuleId>>::new();
        for id in usefulness.rules.iter() {
            let rule = &grammar.rules[id];
            let mut tokens = grammar.terminal_set();
            if sets.add_first(&rule.right, &mut tokens) {
                tokens.union_with(&sets.follow[rule.left]);
            }
            tokens.iter().for_each(|token| cells.entry((rule.left, token)).or_default().push(id));
        }
        Self { grammar, sets, cells }
    }

    /// The rules in one cell, in order. More than one is a conflict.
    pub fn rules(&self, nonterminal: Nonterminal, token: Terminal) -> &[RuleId] {
        self.cells.get(&(nonterminal, token)).map_or(&[], Vec::as_slice)
    }

    /// The cells that hold more than one rule. The grammar is LL(1) if there are none.
    pub fn conflicts(&self) -> impl Iterator<Item = (Nonterminal, Terminal)> + '_ {
        self.cells.iter().filter(|(_, rules)| rules.len() > 1).map(|(&cell, _)| cell)
    }

    /// Says which two rules clash in a cell.
    #[doc(hidden)]
    pub fn describe_conflict(&self, (left, token): (Nonterminal, Terminal)) -> String {
        let [one, other] =
            [0, 1].map(|index| numbered(self.grammar, self.rules(left, token)[index]));
        format!("on `{}`, both {one} and {other} apply", self.grammar.name(token))
    }

    pub(super) fn parse(
        &self,
        input: &[Terminal],
        budget: Budget,
        recorder: &mut Recorder,
    ) -> Result<Outcome, Error> {
        let grammar = self.grammar;
        recorder.begin(&["stack", "input", "action"]);
        let mut stack = vec![Symbol::from(grammar.starts[0])];
        let mut derivation = Vec::new();
        // A few dozen rules can give the empty string a tree of any size.
        let new_meter = || budget.meter("predicting between two tokens");
        let mut meter = new_meter();
        let (mut position, mut rules_before_token) = (0, 0);
        loop {
            let step = self.step(stack.last().copied(), input.get(position).copied());
            if let Recorder::On(table) = recorder {
                self.record(table, &stack, &input[position..], step);
            }
            match step {
                Step::Predict(rule) => {
                    meter.spend_on(&grammar.rules[rule].right)?;
                    stack.pop();
                    stack.extend(grammar.rules[rule].right.iter().rev());
                    derivation.push(rule);
                }
                Step::Match => {
                    meter = new_meter();
                    stack.pop();
                    (position, rules_before_token) = (position + 1, derivation.len());
                }
                Step::Accept => return Ok(Ok(tree_of(grammar, &derivation))),
                Step::Error => {
                    let expected = self.expected(stack, &derivation[rules_before_token..]);
                    return Ok(Err(Rejection { position, expected }));
                }
            }
        }
    }

    fn step(&self, top: Option<Symbol>, next: Option<Terminal>) -> Step {
        match top {
            Some(Symbol::Nonterminal(top)) => {
                let rules = self.rules(top, next.unwrap_or(Terminal::END));
                rules.first().map_or(Step::Error, |&rule| Step::Predict(rule))
            }
            Some(Symbol::Terminal(top)) if Some(top) == next => Step::Match,
            None if next.is_none() => Step::Accept,
            _ => Step::Error,
        }
    }

    /// What could follow the last match. The predictions made since then only narrowed it.
    fn expected(&self, mut stack: Vec<Symbol>, predictions: &[RuleId]) -> Vec<Terminal> {
        for &rule in predictions.iter().rev() {
            let rule = &self.grammar.rules[rule];
            stack.truncate(stack.len() - rule.right.len());
            stack.push(rule.left.into());
        }
        stack.reverse();
        let mut expected = self.grammar.terminal_set();
        if self.sets.add_first(&stack, &mut expected) {
            expected.insert(Terminal::END);
        }
        expected.iter().collect()
    }

    fn record(&self, table: &mut Table, stack: &[Symbol], rest: &[Terminal], step: Step) {
        let action = match step {
            Step::Predict(rule) => format!("predict {}", numbered(self.grammar, rule)),
            Step::Match => "match".into(),
            Step::Accept => "accept".into(),
            Step::Error => "error".into(),
        };
        let stack = head(stack.iter().rev().map(|&symbol| self.grammar.name(symbol)));
        table.push([or_empty(stack), unread(self.grammar, rest), action]);
    }
}

#[derive(Clone, Copy)]
enum Step {
    Predict(RuleId),
    Match,
    Accept,
    Error,
}
