//! Top-down parsing in which all configurations advance together, a token at a time.
//!
//! They stay in the order in which backtracking would meet them, so both find the same tree.

use super::search::{Furthest, Search, alternative_name};
use super::{Alternatives, Outcome, tree_of};
use crate::Error;
use crate::print::{head, or_empty, tail};
use rightmost_automata::grammar::{RuleId, Symbol, Terminal};
use rightmost_automata::support::{IdVec, define_id};

pub(super) fn parse(search: Search, alternatives: &Alternatives) -> Result<Outcome, Error> {
    let Search { grammar, input, .. } = search;
    search.recorder.begin(&["step", "position", "stack", "derivation"]);
    let mut parser =
        BreadthFirst { search, alternatives, symbols: Stacks::new(), rules: Stacks::new() };
    let stack = parser.symbols.push(None, grammar.starts[0].into());
    let mut configurations = vec![Configuration { stack, derivation: None }];
    let mut furthest = Furthest::new(grammar);
    for (position, token) in input.iter().copied().map(Some).chain([None]).enumerate() {
        configurations = parser.expand(configurations)?;
        parser.record("expand", position, &configurations);
        configurations.retain_mut(|configuration| {
            let (top, below) = parser.symbols.pop(configuration.stack).unzip();
            let wanted = top.and_then(Symbol::terminal);
            furthest.expect(position, wanted.unwrap_or(Terminal::END));
            configuration.stack = below.flatten();
            wanted == token
        });
        if configurations.is_empty() {
            return Ok(Err(furthest.rejection()));
        }
        match token {
            None => parser.record("accept", position, &configurations),
            Some(token) => parser.record(
                &format!("match {}", grammar.name(token)),
                position + 1,
                &configurations,
            ),
        }
    }
    let mut derivation = Vec::from_iter(parser.rules.top_down(configurations[0].derivation));
    derivation.reverse();
    Ok(Ok(tree_of(grammar, &derivation)))
}

struct BreadthFirst<'a> {
    search: Search<'a>,
    alternatives: &'a Alternatives,
    symbols: Stacks<Symbol>,
    rules: Stacks<RuleId>,
}

#[derive(Clone, Copy)]
struct Configuration {
    stack: Stack,
    derivation: Stack,
}

impl BreadthFirst<'_> {
    /// Expands until no stack has a nonterminal on top.
    fn expand(&mut self, mut pending: Vec<Configuration>) -> Result<Vec<Configuration>, Error> {
        let mut expanded = Vec::new();
        pending.reverse();
        while let Some(configuration) = pending.pop() {
            self.search.meter.spend(1)?;
            let Some((Symbol::Nonterminal(top), below)) = self.symbols.pop(configuration.stack)
            else {
                expanded.push(configuration);
                continue;
            };
            for &rule in self.alternatives[top].iter().rev() {
                let right = &self.search.grammar.rules[rule].right;
                self.search.meter.spend(right.len())?;
                let stack =
                    right.iter().rfold(below, |stack, &each| self.symbols.push(stack, each));
                let derivation = self.rules.push(configuration.derivation, rule);
                pending.push(Configuration { stack, derivation });
            }
        }
        Ok(expanded)
    }

    fn record(&mut self, step: &str, position: usize, configurations: &[Configuration]) {
        let grammar = self.search.grammar;
        for configuration in configurations {
            self.search.recorder.row(|| {
                let stack = self.symbols.top_down(configuration.stack);
                let stack = head(stack.map(|symbol| grammar.name(symbol)));
                let rules = self.rules.top_down(configuration.derivation);
                let rules = tail(rules.map(|rule| alternative_name(grammar, rule)));
                [step.into(), (position + 1).to_string(), or_empty(stack), rules]
            });
        }
    }
}

define_id! {
    struct EntryId;
}

/// The top entry of one of the [`Stacks`], unless it is empty.
type Stack = Option<EntryId>;

/// Stacks that share their lower parts, so that copying one costs nothing.
struct Stacks<T>(IdVec<EntryId, (T, Stack)>);

impl<T: Copy> Stacks<T> {
    fn new() -> Self {
        Self(IdVec::new())
    }

    fn push(&mut self, below: Stack, top: T) -> Stack {
        Some(self.0.push((top, below)))
    }

    fn pop(&self, stack: Stack) -> Option<(T, Stack)> {
        Some(self.0[stack?])
    }

    fn top_down(&self, stack: Stack) -> impl Iterator<Item = T> {
        std::iter::successors(self.pop(stack), |&(_, below)| self.pop(below)).map(|(top, _)| top)
    }
}
