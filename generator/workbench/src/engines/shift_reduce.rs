//! Bottom-up parsing with backtracking, after Aho and Ullman's algorithm 4.2.
//!
//! It reduces by the first rule that fits, shifts when none does, and undoes its moves at a dead end.

use super::search::Search;
use crate::Error;
use crate::print::{Move, numbered, or_empty, tail, unread};
use rightmost_automata::grammar::{ParseTree, RuleId, Symbol};

/// `rules` are the useful ones, in order.
pub(super) fn parse(search: Search, rules: &[RuleId]) -> Result<Option<ParseTree>, Error> {
    let Search { grammar, input, .. } = search;
    search.recorder.begin(&["stack", "input", "history", "action"]);
    let mut parser = ShiftReduce { search, position: 0, stack: Vec::new(), history: Vec::new() };
    // The rules not yet tried in this configuration; none once the shift has been tried too.
    let mut untried = Some(rules);
    while parser.position < input.len() || parser.stack != [grammar.starts[0].into()] {
        parser.search.meter.spend(1 + untried.map_or(0, |rules| rules.len() / 8))?;
        if let Some(next) = untried.and_then(|rules| parser.choose(rules)) {
            parser.make(next);
            untried = Some(rules);
        } else if let Some(&last) = parser.history.last() {
            parser.undo(last);
            untried =
                reduction(last).map(|last| &rules[rules.partition_point(|&each| each <= last)..]);
        } else {
            parser.record(|| "refuse".into());
            return Ok(None);
        }
    }
    parser.record(|| "accept".into());
    let reductions = Vec::from_iter(parser.history.into_iter().filter_map(reduction));
    Ok(ParseTree::from_reductions(grammar, &reductions))
}

fn reduction(made: Move) -> Option<RuleId> {
    match made {
        Move::Shift => None,
        Move::Reduce(rule) => Some(rule),
    }
}

struct ShiftReduce<'a> {
    search: Search<'a>,
    position: usize,
    stack: Vec<Symbol>,
    history: Vec<Move>,
}

impl ShiftReduce<'_> {
    fn choose(&self, rules: &[RuleId]) -> Option<Move> {
        let fits = |&&rule: &&RuleId| match &self.search.grammar.rules[rule].right[..] {
            // The only empty rule is the start's, for the empty input.
            [] => self.search.input.is_empty() && self.stack.is_empty(),
            right => self.stack.ends_with(right),
        };
        let shift = (self.position < self.search.input.len()).then_some(Move::Shift);
        rules.iter().find(fits).map(|&rule| Move::Reduce(rule)).or(shift)
    }

    fn make(&mut self, next: Move) {
        let grammar = self.search.grammar;
        if let Move::Reduce(rule) = next {
            self.record(|| format!("reduce {}", numbered(grammar, rule)));
            self.stack.truncate(self.stack.len() - grammar.rules[rule].right.len());
            self.stack.push(grammar.rules[rule].left.into());
        } else {
            self.record(|| "shift".into());
            self.stack.push(self.search.input[self.position].into());
            self.position += 1;
        }
        self.history.push(next);
    }

    fn undo(&mut self, last: Move) {
        let grammar = self.search.grammar;
        self.record(|| match last {
            Move::Shift => "undo the shift".into(),
            Move::Reduce(rule) => format!("undo {}", numbered(grammar, rule)),
        });
        self.history.pop();
        self.stack.pop();
        match last {
            Move::Shift => self.position -= 1,
            Move::Reduce(rule) => self.stack.extend(&grammar.rules[rule].right),
        }
    }

    fn record(&mut self, action: impl FnOnce() -> String) {
        let Search { grammar, input, .. } = self.search;
        self.search.recorder.row(|| {
            let stack = tail(self.stack.iter().rev().map(|&symbol| grammar.name(symbol)));
            let history = tail(self.history.iter().rev().map(|&made| match made {
                Move::Shift => "s".into(),
                Move::Reduce(rule) => rule.number().to_string(),
            }));
            [or_empty(stack), unread(grammar, &input[self.position..]), or_empty(history), action()]
        });
    }
}
