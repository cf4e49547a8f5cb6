//! Ranks against their definition: from the root down, the one reading of the highest rank.

use crate::{case, variant};
use rightmost_automata::grammar::{Grammar, Nonterminal, RuleId, Symbol, Terminal};
use rightmost_automata::support::Random;
use rightmost_tests::glr::{analysis, parse, parser};
use rightmost_tests::grammars::{all_strings, random_grammar};
use std::collections::BTreeSet;

type Span = (Nonterminal, usize, usize);

struct Oracle<'a> {
    grammar: &'a Grammar,
    input: &'a [Terminal],
    derived: BTreeSet<Span>,
}

impl<'a> Oracle<'a> {
    fn new(grammar: &'a Grammar, input: &'a [Terminal]) -> Self {
        let mut oracle = Self { grammar, input, derived: BTreeSet::new() };
        let ranges = (0..=input.len()).flat_map(|to| (0..=to).rev().map(move |from| (from, to)));
        for (from, to) in ranges {
            let is_new = |oracle: &Self, span: &Span| {
                !oracle.derived.contains(span) && !oracle.readings(*span).is_empty()
            };
            let spans = || grammar.nonterminals.ids().map(|each| (each, from, to));
            while let Some(span) = spans().find(|span| is_new(&oracle, span)) {
                oracle.derived.insert(span);
            }
        }
        oracle
    }

    fn readings(&self, (left, from, to): Span) -> Vec<(RuleId, Vec<Span>)> {
        let of_rule = |&rule: &RuleId| {
            let splits = self.splits(&self.grammar.rules[rule].right, from, to);
            splits.into_iter().map(move |children| (rule, children))
        };
        self.grammar.nonterminals[left].rules.iter().flat_map(of_rule).collect()
    }

    fn splits(&self, symbols: &[Symbol], from: usize, to: usize) -> Vec<Vec<Span>> {
        match symbols.split_first() {
            None => Vec::from_iter((from == to).then(Vec::new)),
            Some((&Symbol::Terminal(token), rest)) if from < to && self.input[from] == token => {
                self.splits(rest, from + 1, to)
            }
            Some((Symbol::Terminal(_), _)) => Vec::new(),
            Some((&Symbol::Nonterminal(first), rest)) => {
                let spans = (from..=to).map(|end| (first, from, end));
                let with_rest = |span: Span| {
                    let rests = self.splits(rest, span.2, to).into_iter();
                    rests.map(move |rest| [vec![span], rest].concat())
                };
                spans.filter(|span| self.derived.contains(span)).flat_map(with_rest).collect()
            }
        }
    }

    /// The reductions, unless a choice is left open or leads round a cycle.
    fn choose(&self, span: Span, outer: &[Span]) -> Option<Vec<RuleId>> {
        let rank = |rule: RuleId| self.grammar.rules[rule].rank.unwrap_or(0);
        let mut readings = self.readings(span);
        let highest = readings.iter().map(|reading| rank(reading.0)).max();
        readings.retain(|reading| Some(rank(reading.0)) == highest);
        let ([(rule, children)], false) = (&readings[..], outer.contains(&span)) else {
            return None;
        };
        let outer = [outer, &[span]].concat();
        let parts = children.iter().map(|&child| self.choose(child, &outer));
        Some([parts.collect::<Option<Vec<_>>>()?.concat(), vec![*rule]].concat())
    }
}

#[test]
fn the_highest_rank_wins_and_a_tie_is_reported() {
    let (mut decided, mut tied) = (0, 0);
    for seed in 0..400 {
        let mut random = Random::new(seed);
        let mut grammar = random_grammar(&mut random);
        for rule in grammar.rules.iter_mut() {
            rule.rank = (!random.one_in(4)).then(|| random.below(6) as u32);
        }
        let (algorithm, tuning) = variant(&grammar, seed);
        let analysis = analysis(&grammar, algorithm);
        let glr = parser(&analysis, &tuning);
        for input in all_strings(&grammar, if grammar.terminals.len() > 3 { 3 } else { 4 }) {
            let outcome = parse(&glr, &input, false);
            if matches!(outcome.findings.trees.as_deref(), Some("0" | "1")) {
                continue;
            }
            let root = (grammar.starts[0], 0, input.len());
            let expected = Oracle::new(&grammar, &input).choose(root, &[]);
            let chosen = outcome.reductions.filter(|_| outcome.findings.ambiguity.is_none());
            assert_eq!(chosen, expected, "{}", case(&grammar, &input, seed));
            *(if chosen.is_some() { &mut decided } else { &mut tied }) += 1;
        }
    }
    assert!(decided > 100 && tied > 100, "{decided}, {tied}");
}
