//! Top-down parsing with backtracking, in the six steps of Aho and Ullman's algorithm 4.1.

use super::search::{Furthest, Search, alternative_name};
use super::{Alternatives, Outcome, tree_of};
use crate::Error;
use crate::print::{head, or_empty, tail};
use rightmost_automata::grammar::{Nonterminal, RuleId, Symbol, Terminal};

pub(super) fn parse(search: Search, alternatives: &Alternatives) -> Result<Outcome, Error> {
    let grammar = search.grammar;
    search.recorder.begin(&["step", "mode", "position", "stack", "history"]);
    let mut parser = TopDown {
        search,
        alternatives,
        mode: Mode::Forward,
        position: 0,
        stack: vec![grammar.starts[0].into()],
        history: Vec::new(),
        furthest: Furthest::new(grammar),
    };
    parser.record("");
    loop {
        parser.search.meter.spend(1)?;
        let step = match parser.mode {
            Mode::Forward => parser.advance(),
            Mode::Back => parser.retreat(),
            Mode::Accepted => return Ok(Ok(tree_of(grammar, &parser.derivation()))),
            Mode::Refused => return Ok(Err(parser.furthest.rejection())),
        };
        parser.record(step);
    }
}

struct TopDown<'a> {
    search: Search<'a>,
    alternatives: &'a Alternatives,
    mode: Mode,
    position: usize,
    /// What is still to be matched, top last.
    stack: Vec<Symbol>,
    history: Vec<Past>,
    furthest: Furthest,
}

#[derive(Clone, Copy)]
enum Mode {
    Forward,
    Back,
    Accepted,
    Refused,
}

#[derive(Clone, Copy)]
enum Past {
    Matched(Terminal),
    /// By the rule at this index among the useful alternatives.
    Expanded(Nonterminal, usize),
}

impl TopDown<'_> {
    fn advance(&mut self) -> &'static str {
        let next = self.search.input.get(self.position).copied();
        match self.stack.pop() {
            Some(Symbol::Nonterminal(top)) => {
                self.expand(top, 0);
                "1 expand"
            }
            Some(Symbol::Terminal(top)) if Some(top) == next => {
                self.history.push(Past::Matched(top));
                self.position += 1;
                "2 match"
            }
            None => {
                self.furthest.expect(self.position, Terminal::END);
                self.mode = if next.is_none() { Mode::Accepted } else { Mode::Back };
                "3 finish"
            }
            Some(Symbol::Terminal(top)) => {
                self.furthest.expect(self.position, top);
                self.stack.push(top.into());
                self.mode = Mode::Back;
                "4 mismatch"
            }
        }
    }

    fn retreat(&mut self) -> &'static str {
        match self.history.pop() {
            Some(Past::Matched(terminal)) => {
                self.stack.push(terminal.into());
                self.position -= 1;
                return "5 back up";
            }
            Some(Past::Expanded(left, index)) => {
                let rule = &self.search.grammar.rules[self.alternatives[left][index]];
                self.stack.truncate(self.stack.len() - rule.right.len());
                self.expand(left, index + 1);
            }
            None => self.mode = Mode::Refused,
        }
        "6 next alternative"
    }

    /// Pushes an alternative and goes forward, or, if there is no such one, `left` and goes back.
    fn expand(&mut self, left: Nonterminal, index: usize) {
        if let Some(&rule) = self.alternatives[left].get(index) {
            self.stack.extend(self.search.grammar.rules[rule].right.iter().rev());
            self.history.push(Past::Expanded(left, index));
            self.mode = Mode::Forward;
        } else {
            self.stack.push(left.into());
            self.mode = Mode::Back;
        }
    }

    fn derivation(&self) -> Vec<RuleId> {
        let rule = |past: &Past| match *past {
            Past::Matched(_) => None,
            Past::Expanded(left, index) => Some(self.alternatives[left][index]),
        };
        self.history.iter().filter_map(rule).collect()
    }

    fn record(&mut self, step: &str) {
        let grammar = self.search.grammar;
        self.search.recorder.row(|| {
            let mode = match self.mode {
                Mode::Forward => "q",
                Mode::Back => "b",
                Mode::Accepted => "accept",
                Mode::Refused => "refuse",
            };
            let stack = head(self.stack.iter().rev().map(|&symbol| grammar.name(symbol)));
            let history = tail(self.history.iter().rev().map(|&past| match past {
                Past::Matched(terminal) => grammar.name(terminal).into(),
                Past::Expanded(left, index) => {
                    alternative_name(grammar, self.alternatives[left][index])
                }
            }));
            let position = (self.position + 1).to_string();
            [step.into(), mode.into(), position, or_empty(stack), or_empty(history)]
        });
    }
}
