//! Reads one tree off CYK's table.

use super::chart::{Chart, Span, Way};
use crate::Error;
use crate::budget::Meter;
use crate::engines::tree_of;
use rightmost_automata::grammar::{ParseTree, Symbol};
use rightmost_automata::support::{FastMap, Id};
use std::collections::VecDeque;

/// A tree of the whole input, which must be a sentence. It goes round no cycle of the grammar.
pub(super) fn extract(chart: &Chart, meter: &mut Meter) -> Result<ParseTree, Error> {
    let cyk = chart.cyk;
    let mut derivation = Vec::new();
    let mut chosen = FastMap::<Span, Way>::default();
    let mut pending = vec![chart.whole()];
    while let Some(span) = pending.pop() {
        meter.spend(1)?;
        let Symbol::Nonterminal(left) = span.symbol else { continue };
        if span.start == span.end {
            let rule = cyk.shortest.rule(left).expect("a nullable symbol is productive");
            let right = cyk.binary.rules[rule].right.iter().rev();
            pending.extend(right.map(|&symbol| Span { symbol, ..span }));
            derivation.push(rule);
        } else {
            if !chosen.contains_key(&span) {
                choose(chart, span, &mut chosen);
            }
            pending.extend(chosen[&span].children.iter().rev().flatten());
            derivation.push(chosen[&span].rule);
        }
    }
    derivation.retain(|rule| rule.index() < cyk.grammar.rules.len());
    Ok(tree_of(cyk.grammar, &derivation))
}

/// Chooses the ways along a shortest path from `top` to a token, or to two shorter spans.
fn choose(chart: &Chart, top: Span, chosen: &mut FastMap<Span, Way>) {
    let is_as_long = |child: &&Span| {
        (child.start, child.end) == (top.start, top.end) && child.symbol.nonterminal().is_some()
    };
    let mut parents = FastMap::<Span, Option<(Span, Way)>>::from_iter([(top, None)]);
    let mut pending = VecDeque::from([top]);
    while let Some(span) = pending.pop_front() {
        for way in chart.ways(span) {
            let Some(&inner) = way.children.iter().flatten().find(is_as_long) else {
                chosen.extend(std::iter::successors(Some((span, way)), |(span, _)| parents[span]));
                return;
            };
            parents.entry(inner).or_insert_with(|| {
                pending.push_back(inner);
                Some((span, way))
            });
        }
    }
}
