//! Finds in CYK's table the first token that no sentence has there.
//!
//! A symbol is wanted at a position if the tokens before it and the symbol begin a sentential form.

use super::Part;
use super::chart::{Chart, Position, Span};
use crate::Rejection;
use rightmost_automata::grammar::{Symbol, Terminal};
use rightmost_automata::support::{Id, IdSet, IdVec};

pub(super) fn locate(chart: &Chart) -> Rejection {
    let cyk = chart.cyk;
    let mut wanted = Wanted::filled(IdSet::new(chart.input.len() + 1), cyk.wrappers.len());
    let mut position = 0;
    loop {
        let here = Position::new(position);
        let firsts =
            if position == 0 { vec![chart.whole().symbol] } else { seconds(chart, &wanted, here) };
        want(chart, &mut wanted, firsts, here);
        let is_wanted = |&token: &Terminal| match token {
            Terminal::END => chart.derives(Span { end: here, ..chart.whole() }),
            _ => wanted[cyk.part(token.into())].contains(here),
        };
        if !chart
            .input
            .get(position)
            .is_some_and(|token| *token != Terminal::END && is_wanted(token))
        {
            let expected = cyk.grammar.terminals.ids().filter(is_wanted).collect();
            return Rejection { position, expected };
        }
        position += 1;
    }
}

type Wanted = IdVec<Part, IdSet<Position>>;

/// The `C` of each rule `A → B C` whose `B` runs from where `A` is wanted to `here`.
fn seconds(chart: &Chart, wanted: &Wanted, here: Position) -> Vec<Symbol> {
    let cyk = chart.cyk;
    let second = |rule| {
        let rule = &cyk.binary.rules[rule];
        let [first, second] = rule.right[..] else { return None };
        let starts = &chart.rows[chart.row(first, here)?];
        starts.intersects(&wanted[cyk.part(rule.left.into())]).then_some(second)
    };
    cyk.useful.iter().filter_map(second).collect()
}

/// Marks the symbols as wanted, and all that they can begin with.
fn want(chart: &Chart, wanted: &mut Wanted, mut pending: Vec<Symbol>, here: Position) {
    let cyk = chart.cyk;
    while let Some(symbol) = pending.pop() {
        if wanted[cyk.part(symbol)].insert(here)
            && let Symbol::Nonterminal(left) = symbol
        {
            let rules = cyk.binary.nonterminals[left].rules.iter();
            for &rule in rules.filter(|&&rule| cyk.useful.contains(rule)) {
                let right = &cyk.binary.rules[rule].right;
                let reach =
                    if right.first().is_some_and(|&first| cyk.is_nullable(first)) { 2 } else { 1 };
                pending.extend(right.iter().take(reach));
            }
        }
    }
}
