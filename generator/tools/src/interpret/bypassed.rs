//! Puts back the unit rules that tuned tables pass by.

use super::{Step, Token};
use rightmost_automata::grammar::{Grammar, Nonterminal, RuleId, Symbol};
use rightmost_automata::support::{FastMap, IdSet};

/// All the reductions of a parse from `start` that made only these `steps`.
pub fn reductions(
    grammar: &Grammar,
    transparent: &IdSet<RuleId>,
    start: Nonterminal,
    steps: &[Step],
    tokens: &[Token],
) -> Option<Vec<RuleId>> {
    let (mut rightmost, mut wanted) = (Vec::<RuleId>::new(), vec![Symbol::from(start)]);
    let mut chains = FastMap::default();
    for &step in steps.iter().rev() {
        let (wants, has) = match step {
            Step::Shift(token) => (wanted.pop()?, tokens[token].terminal?.into()),
            Step::Reduce(rule) => (wanted.pop()?, grammar.rules[rule].left.into()),
        };
        let known = chains.entry((wants, has));
        rightmost
            .extend(known.or_insert_with(|| chain(grammar, transparent, wants, has)).as_ref()?);
        if let Step::Reduce(rule) = step {
            rightmost.push(rule);
            wanted.extend(&grammar.rules[rule].right);
        }
    }
    rightmost.reverse();
    Some(rightmost)
}

/// The fewest transparent rules that derive `to` from `from`.
fn chain(
    grammar: &Grammar,
    transparent: &IdSet<RuleId>,
    from: Symbol,
    to: Symbol,
) -> Option<Vec<RuleId>> {
    let mut reached = vec![(from, Vec::new())];
    for done in 0.. {
        let (symbol, way) = reached.get(done)?.clone();
        if symbol == to {
            return Some(way);
        }
        let rules = symbol.nonterminal().into_iter().flat_map(|it| &grammar.nonterminals[it].rules);
        for &rule in rules.filter(|&&rule| transparent.contains(rule)) {
            let only = grammar.rules[rule].right[0];
            if reached.iter().all(|&(known, _)| known != only) {
                reached.push((only, [&way[..], &[rule]].concat()));
            }
        }
    }
    None
}
