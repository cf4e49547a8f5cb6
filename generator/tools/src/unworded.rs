//! The points of a grammar at which some syntax error has no message of the author's.
//!
//! For each state, a shortest input that leads there is run as an example would be.

use crate::interpret::{GlrOptions, Input, Interpreter, Token};
use crate::typist::Typist;
use rightmost_automata::Analysis;
use rightmost_automata::grammar::{
    Errors, ExampleInput, Grammar, Point, Shortest, Symbol, Terminal,
};
use rightmost_automata::lr::StateId;
use rightmost_automata::support::{FastMap, IdVec};
use rightmost_automata::wording::examples::{self, Fault};
use rightmost_automata::wording::{Leads, Stacks};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// An input with more tokens is no use as an example.
const LONGEST_INPUT: u32 = 200;
/// So many wrong tokens are tried, for one that can be typed.
const MOST_ENDINGS: usize = 4;

pub struct Unworded {
    pub point: Point,
    /// A position among the grammar's starts.
    pub start: usize,
    /// The last is the one at fault, unless that is the end.
    pub tokens: Vec<Terminal>,
    /// A text that fails at the same point, if the grammar has a lexer and one was found.
    pub text: Option<String>,
    /// What the parser says by default.
    pub message: String,
}

/// In the order of the grammar's text.
pub fn unworded(analysis: &Analysis) -> Vec<Unworded> {
    let grammar = &analysis.specification.grammar;
    let finder = Finder {
        analysis,
        grammar,
        leads: Leads::new(grammar),
        shortest: Shortest::of(grammar),
        typist: Typist::new(analysis),
        interpreter: match analysis.automaton.has_forks() {
            true => Interpreter::plain_glr(analysis, GlrOptions::default()),
            false => Interpreter::new(analysis),
        },
    };
    let mut beginnings = finder.beginnings();
    beginnings.sort_by_key(|(_, tokens)| tokens.len());
    let mut found = FastMap::<Point, Unworded>::default();
    for (start, beginning) in beginnings {
        let mut stacks = Stacks::new(grammar, &analysis.automaton, start);
        if beginning.iter().all(|&token| stacks.take(token))
            && let Some(&point) = stacks.points(&finder.leads).first()
            && !found.contains_key(&point)
            && let Some(unworded) = finder.finish(point, start, &beginning, &stacks)
        {
            found.insert(point, unworded);
        }
    }
    let mut found = Vec::from_iter(found.into_values());
    found.sort_by_key(|each| each.point.place);
    found
}

struct Finder<'a> {
    analysis: &'a Analysis,
    grammar: &'a Grammar,
    leads: Leads<'a>,
    shortest: Shortest,
    typist: Option<Typist<'a>>,
    interpreter: Interpreter<'a>,
}

impl Finder<'_> {
    /// Inputs that may reach each point. Where the shortest reads as well as the start of another
    /// rule, that rule's point may hide it, so each alternative of the last symbol is tried too.
    fn beginnings(&self) -> Vec<(usize, Vec<Terminal>)> {
        let (mut seen, mut beginnings) = (FastMap::<Point, usize>::default(), Vec::new());
        for (state, start, path) in self.paths() {
            let Some(lead) = self.leads.of(&self.analysis.automaton.states[state]) else {
                continue;
            };
            let tries = seen.entry(self.leads.point(&lead)).or_default();
            *tries += 1;
            if *tries > MOST_ENDINGS {
                continue;
            }
            let mut ways = vec![path.clone()];
            if let [before @ .., Symbol::Nonterminal(last)] = &path[..] {
                let rules = self.grammar.nonterminals[*last].rules.iter().take(MOST_ENDINGS * 4);
                ways.extend(rules.map(|&rule| [before, &self.grammar.rules[rule].right].concat()));
            }
            beginnings.extend(ways.iter().filter_map(|way| Some((start, self.spell(way)?))));
        }
        beginnings
    }

    /// Each state, nearest first, with a start and the symbols that lead from that to it.
    fn paths(&self) -> Vec<(StateId, usize, Vec<Symbol>)> {
        let automaton = &self.analysis.automaton;
        let (mut is_done, mut paths) = (IdVec::filled(false, automaton.states.len()), Vec::new());
        let first = |(start, &state)| Reverse((0, state, start, Vec::new()));
        let mut queue = BinaryHeap::from_iter(automaton.starts.iter().enumerate().map(first));
        while let Some(Reverse((length, state, start, path))) = queue.pop() {
            if std::mem::replace(&mut is_done[state], true) {
                continue;
            }
            for (symbol, next) in automaton.states[state].transitions().filter(|it| !is_done[it.1])
            {
                let added =
                    self.shortest.length(&[symbol]).filter(|&it| it <= LONGEST_INPUT - length);
                queue.extend(added.map(|it| {
                    Reverse((length + it, next, start, [&path[..], &[symbol]].concat()))
                }));
            }
            paths.push((state, start, path));
        }
        paths
    }

    fn spell(&self, symbols: &[Symbol]) -> Option<Vec<Terminal>> {
        self.shortest.length(symbols).filter(|&length| length <= LONGEST_INPUT)?;
        let (mut pending, mut tokens) = (Vec::from_iter(symbols.iter().rev().copied()), Vec::new());
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Terminal(token) => tokens.push(token),
                _ if self.shortest.length(&[symbol]) == Some(0) => {}
                Symbol::Nonterminal(each) => {
                    pending
                        .extend(self.grammar.rules[self.shortest.rule(each)?].right.iter().rev());
                }
            }
        }
        Some(tokens)
    }

    /// Ends `beginning` with a token that cannot come and has no message, if there is one.
    fn finish(
        &self,
        point: Point,
        start: usize,
        beginning: &[Terminal],
        stacks: &Stacks,
    ) -> Option<Unworded> {
        let (states, mut wrong) = (&self.analysis.automaton.states, Vec::new());
        let used = self.grammar.used_terminals();
        for token in self.grammar.terminals.ids().filter(|&it| Some(it) != self.grammar.error) {
            let shifters = stacks.shifters(token);
            let mut on_symbols = shifters.iter().flat_map(|&it| self.leads.messages(&states[it]));
            if on_symbols.any(|(first, _)| first.contains(token)) {
                return None;
            }
            let can_occur = token == Terminal::END || used.contains(token);
            if shifters.is_empty() && can_occur && !self.is_claimed(point, token) {
                wrong.push(token);
            }
        }
        let inputs = wrong.iter().take(MOST_ENDINGS).map(|&last| {
            Vec::from_iter(beginning.iter().copied().chain((last != Terminal::END).then_some(last)))
        });
        let inputs = Vec::from_iter(inputs);
        let typed = inputs.iter().find_map(|tokens| {
            let fails_here = |text: &str| self.fails_at(point, start, text);
            Some((tokens, Some(self.typist.as_ref()?.wrong_text(start, tokens, &fails_here)?)))
        });
        let (tokens, text) = typed.or(inputs.first().map(|tokens| (tokens, None)))?;
        let message = self.message(start, tokens, text.as_deref())?;
        Some(Unworded { point, start, tokens: tokens.clone(), text, message })
    }

    fn fails_at(&self, point: Point, start: usize, text: &str) -> bool {
        let input = ExampleInput::Text(text.into());
        examples::run(self.analysis, start, &input).is_some_and(|failure| {
            matches!(failure.fault, Fault::Token(token) if !self.is_claimed(point, token))
                && failure.stacks.points(&self.leads).first() == Some(&point)
        })
    }

    fn is_claimed(&self, point: Point, token: Terminal) -> bool {
        let wording = &self.grammar.wording;
        wording.claims.iter().any(|claim| {
            let Errors::Tokens(at, tokens) = &claim.errors else { return false };
            at.is_none_or(|at| at == point)
                && (tokens.is_empty() || tokens.contains(&token))
                && wording.messages[claim.message].following.is_none()
        })
    }

    fn message(&self, start: usize, tokens: &[Terminal], text: Option<&str>) -> Option<String> {
        let token = |(at, &each)| Token { terminal: Some(each), start: at, end: at + 1 };
        let tokens = Vec::from_iter(tokens.iter().enumerate().map(token));
        let input = text.map_or(Input::Tokens(&tokens), |text| Input::Text(text.as_bytes()));
        Some(
            self.interpreter.parse(start, input, false).errors.first()?.error.message().to_string(),
        )
    }
}
