//! Canonical LR(1) straight from its definition, to hold the real constructions against.

use crate::support::*;
use rightmost_automata::grammar::*;
use rightmost_automata::lr::{Automaton, Closures, Item, Production};
use rightmost_automata::specification::Algorithm;
use std::collections::{BTreeMap, BTreeSet};

type ItemSet = BTreeSet<(Item, Terminal)>;

#[test]
fn lr1_is_the_canonical_collection_and_lalr_is_that_merged() {
    for seed in 0..300 {
        let (grammar, _) = seeded(seed);
        let canonical = Naive::new(&grammar).collection();
        let mut merged = BTreeMap::<BTreeSet<Item>, ItemSet>::new();
        for set in &canonical {
            merged.entry(set.iter().map(|&(item, _)| item).collect()).or_default().extend(set);
        }
        let merged = BTreeSet::from_iter(merged.into_values());
        for (algorithm, expected) in [(Algorithm::Lr1, canonical), (Algorithm::Lalr, merged)] {
            let found = item_sets(&grammar, &build(&grammar, algorithm));
            assert!(found.iter().eq(&expected), "seed {seed}, {algorithm:?}");
        }
    }
}

/// The automaton's item sets, sorted. Each state must reduce by exactly its complete items.
fn item_sets(grammar: &Grammar, automaton: &Automaton) -> Vec<ItemSet> {
    let closures = Closures::new(grammar);
    let mut sets = Vec::new();
    for state in &automaton.states {
        let items = closures.with_lookaheads(state);
        let complete = items.iter().filter(|(item, _)| item.next_symbol(grammar).is_none());
        let complete =
            BTreeMap::from_iter(complete.filter_map(|(item, set)| Some((item.rule()?, set))));
        assert!(state.reductions.iter().map(|each| (each.rule, &each.lookahead)).eq(complete));
        sets.push(
            items.iter().flat_map(|(item, set)| set.iter().map(|token| (*item, token))).collect(),
        );
    }
    sets.sort();
    sets
}

struct Naive<'a> {
    grammar: &'a Grammar,
    rules: Vec<RuleId>,
    /// None stands for the empty string.
    first: BTreeMap<Nonterminal, BTreeSet<Option<Terminal>>>,
}

impl<'a> Naive<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        let rules = Vec::from_iter(Usefulness::of(grammar).rules.iter());
        let mut naive = Self { grammar, rules: rules.clone(), first: BTreeMap::new() };
        loop {
            let before = naive.first.clone();
            for rule in rules.iter().map(|&rule| &grammar.rules[rule]) {
                let first = naive.first_of(&rule.right);
                naive.first.entry(rule.left).or_default().extend(first);
            }
            if naive.first == before {
                return naive;
            }
        }
    }

    fn first_of(&self, symbols: &[Symbol]) -> BTreeSet<Option<Terminal>> {
        match symbols {
            [] => [None].into(),
            [Symbol::Terminal(terminal), ..] => [Some(*terminal)].into(),
            [Symbol::Nonterminal(head), rest @ ..] => {
                let mut first = self.first.get(head).cloned().unwrap_or_default();
                if first.remove(&None) {
                    first.extend(self.first_of(rest));
                }
                first
            }
        }
    }

    fn closure(&self, mut pending: Vec<(Item, Terminal)>) -> ItemSet {
        let mut set = ItemSet::new();
        while let Some((item, token)) = pending.pop() {
            if set.insert((item, token))
                && let Some(Symbol::Nonterminal(next)) = item.next_symbol(self.grammar)
            {
                for first in self.first_of(item.rest(self.grammar)) {
                    let rules =
                        self.rules.iter().filter(|&&rule| self.grammar.rules[rule].left == next);
                    pending
                        .extend(rules.map(|&rule| (Item::initial(rule), first.unwrap_or(token))));
                }
            }
        }
        set
    }

    fn collection(&self) -> BTreeSet<ItemSet> {
        let mut kernels =
            vec![vec![(Item { production: Production::Start(0), dot: 0 }, Terminal::END)]];
        let mut collection = BTreeMap::new();
        while let Some(kernel) = kernels.pop() {
            collection.entry(kernel).or_insert_with_key(|kernel| {
                let set = self.closure(kernel.clone());
                let mut gotos = BTreeMap::<Symbol, Vec<_>>::new();
                for &(item, token) in &set {
                    if let Some(next) = item.next_symbol(self.grammar) {
                        gotos.entry(next).or_default().push((item.advanced(), token));
                    }
                }
                kernels.extend(gotos.into_values());
                set
            });
        }
        collection.into_values().collect()
    }
}
