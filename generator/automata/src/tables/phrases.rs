//! The rules with a label: the tokens that start each, and the states in which it can start.

use super::rows::Rows;
use crate::grammar::{Grammar, Nonterminal, Sets, Symbol};
use crate::lr::{Automaton, Item, Production};
use crate::support::{Arrange, FastMap, Gather, Id};
use std::cmp::Reverse;

pub struct Phrase<'a> {
    pub label: &'a str,
    pub first: Vec<u32>,
    pub rows: Vec<u32>,
}

/// What shows that a phrase can start in a state.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Sign {
    Goto(Nonterminal),
    Kernel(Item),
}

/// Those with the most first tokens come first.
pub fn phrases<'a>(
    grammar: &'a Grammar,
    sets: &Sets,
    automaton: &Automaton,
    rows: &Rows,
) -> Vec<Phrase<'a>> {
    let labelled = labelled(grammar);
    if labelled.is_empty() {
        return Vec::new();
    }
    let (mut phrases, mut by_sign) = (Vec::new(), FastMap::<Sign, Vec<usize>>::default());
    for (label, starts) in labelled {
        let mut first = grammar.terminal_set();
        for (sign, symbol) in starts {
            by_sign.entry(sign).or_default().push(phrases.len());
            match symbol {
                Symbol::Terminal(terminal) => _ = first.insert(terminal),
                Symbol::Nonterminal(nonterminal) => _ = first.union_with(&sets.first[nonterminal]),
            }
        }
        let first = first.iter().filter(|&each| Some(each) != grammar.error);
        let first = first.map(|each| each.index() as u32).gather();
        phrases.push(Phrase { label, first, rows: Vec::new() });
    }
    for (id, row) in rows.rows.entries() {
        let kernels = row.members.iter().flat_map(|&state| &automaton.states[state].kernel);
        let gotos = row.gotos.iter().map(|&(nonterminal, _)| Sign::Goto(nonterminal));
        for sign in gotos.chain(kernels.map(|&item| Sign::Kernel(item))) {
            for &phrase in by_sign.get(&sign).into_iter().flatten() {
                phrases[phrase].rows.push(id.index() as u32);
            }
        }
    }
    phrases.iter_mut().for_each(|phrase| phrase.rows.dedup());
    phrases.arrange_by(|phrase| Reverse(phrase.first.len()));
    phrases
}

/// Each label, with the ways in which its rule starts: a sign, and the symbol that comes next.
fn labelled(grammar: &Grammar) -> Vec<(&str, Vec<(Sign, Symbol)>)> {
    let mut inlined = Vec::<(&str, Vec<_>)>::new();
    for (id, rule) in grammar.rules.entries() {
        for &(position, ref label) in &rule.inlined_labels {
            let sign = match position as u32 {
                0 => Sign::Goto(rule.left),
                dot => Sign::Kernel(Item { production: Production::Rule(id), dot }),
            };
            let start = (sign, rule.right[position]);
            match inlined.iter_mut().find(|(known, _)| known == label) {
                Some((_, starts)) => starts.push(start),
                None => inlined.push((label, vec![start])),
            }
        }
    }
    let whole = grammar.nonterminals.entries().filter_map(|(id, nonterminal)| {
        Some((nonterminal.label.as_deref()?, vec![(Sign::Goto(id), id.into())]))
    });
    whole.chain(inlined).gather()
}
