//! What the engines that search have in common.

use super::Rejection;
use crate::Table;
use crate::budget::Meter;
use rightmost_automata::grammar::{Grammar, RuleId, Terminal, TerminalSet};

/// A search can take millions of steps, and nobody reads that many.
const MOST_ROWS: usize = 10_000;

/// One run of an engine on one input.
pub(super) struct Search<'a> {
    pub grammar: &'a Grammar,
    pub input: &'a [Terminal],
    pub meter: Meter,
    pub recorder: &'a mut Recorder,
}

/// Where the rows of a trace go.
pub(super) enum Recorder {
    Off,
    On(Table),
}

impl Recorder {
    pub fn begin(&mut self, headings: &[&str]) {
        if let Self::On(table) = self {
            *table = Table::new(headings.iter().copied());
        }
    }

    /// Adds a row of a search, unless there are too many.
    pub fn row<const N: usize>(&mut self, cells: impl FnOnce() -> [String; N]) {
        match self {
            Self::On(table) if table.rows().len() < MOST_ROWS => table.push(cells()),
            Self::On(table) => table.omit(),
            Self::Off => {}
        }
    }

    pub fn finish(self) -> Option<Table> {
        match self {
            Self::On(table) => Some(table),
            Self::Off => None,
        }
    }
}

/// The furthest position at which a token was looked for, and every token looked for there.
pub(super) struct Furthest {
    position: usize,
    expected: TerminalSet,
}

impl Furthest {
    pub fn new(grammar: &Grammar) -> Self {
        Self { position: 0, expected: grammar.terminal_set() }
    }

    pub fn expect(&mut self, position: usize, token: Terminal) {
        if position > self.position {
            self.position = position;
            self.expected.clear();
        }
        if position == self.position {
            self.expected.insert(token);
        }
    }

    pub fn rejection(&self) -> Rejection {
        Rejection { position: self.position, expected: self.expected.iter().collect() }
    }
}

/// A rule as its left side and its place among the alternatives: `S2`.
pub(super) fn alternative_name(grammar: &Grammar, rule: RuleId) -> String {
    let left = &grammar.nonterminals[grammar.rules[rule].left];
    format!("{}{}", left.name, left.rules.partition_point(|&each| each <= rule))
}
