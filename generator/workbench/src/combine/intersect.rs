//! The product of a grammar and a finite automaton, after Bar-Hillel, Perles and Shamir.
//!
//! `[p,A,q]` derives the strings of `A` that take the automaton from `p` to `q`. Only the triples
//! that are part of some sentence are made.

use super::Pattern;
use super::dfa::{Dfa, DfaState};
use crate::budget::Meter;
use crate::draft::{Draft, Right};
use crate::transform::{reduced, split_rules};
use crate::{Budget, Error};
use rightmost_automata::grammar::{Grammar, Nonterminal, RuleId, Symbol};
use rightmost_automata::support::{FastMap, Id, IdVec};
use std::collections::{BTreeSet, VecDeque};

/// The sentences of `grammar` that match `pattern`, which must have been made for it.
///
/// The result has no rules if there are none.
///
/// # Errors
///
/// The budget ran out.
pub fn intersect(grammar: &Grammar, pattern: &Pattern, budget: Budget) -> Result<Grammar, Error> {
    // A rule has a copy for each choice of states between its nonterminals.
    let is_long =
        |right: &[Symbol]| right.iter().filter_map(|symbol| symbol.nonterminal()).count() > 2;
    let grammar = split_rules(&reduced(grammar), is_long);
    let mut meter = budget.meter("the intersection");
    let reach = Reach::of(&grammar, &pattern.dfa, &mut meter)?;
    let draft = Draft::of_rules(&grammar, []);
    let mut product =
        Product { reach, draft, triples: FastMap::default(), pending: VecDeque::new() };
    let start = grammar.starts[0];
    for &end in &pattern.dfa.accepting {
        if product.reach.ends(start.into(), Dfa::start()).contains(&end) {
            let whole = product.symbol(Dfa::start(), start.into(), end);
            product.draft.alternatives[start].push(vec![whole]);
        }
    }
    while let Some(((from, left, to), id)) = product.pending.pop_front() {
        for &rule in &grammar.nonterminals[left].rules {
            let right = &grammar.rules[rule].right;
            for states in product.reach.paths(from, right, &mut meter)? {
                if states.last() == Some(&to) {
                    let copy = product.copy(right, &states);
                    product.draft.alternatives[id].push(copy);
                }
            }
        }
    }
    Ok(product.draft.finish())
}

type Triple = (DfaState, Nonterminal, DfaState);

struct Product<'a> {
    reach: Reach<'a>,
    draft: Draft,
    triples: FastMap<Triple, Nonterminal>,
    /// The triples that have no rules yet.
    pending: VecDeque<(Triple, Nonterminal)>,
}

impl Product<'_> {
    fn copy(&mut self, right: &[Symbol], states: &[DfaState]) -> Right {
        let steps = right.iter().zip(states.windows(2));
        steps.map(|(&symbol, ends)| self.symbol(ends[0], symbol, ends[1])).collect()
    }

    fn symbol(&mut self, from: DfaState, symbol: Symbol, to: DfaState) -> Symbol {
        let Symbol::Nonterminal(nonterminal) = symbol else { return symbol };
        let id = self.triples.entry((from, nonterminal, to)).or_insert_with_key(|&triple| {
            let name =
                format!("[{},{},{}]", from.index(), self.draft.symbols.name(symbol), to.index());
            let id = self.draft.add(&name, Vec::new());
            self.pending.push_back((triple, id));
            id
        });
        Symbol::Nonterminal(*id)
    }
}

/// The states to which the strings of each symbol can take the automaton from each state.
struct Reach<'a> {
    dfa: &'a Dfa,
    ends: FastMap<(Nonterminal, DfaState), BTreeSet<DfaState>>,
}

impl<'a> Reach<'a> {
    fn of(grammar: &Grammar, dfa: &'a Dfa, meter: &mut Meter) -> Result<Self, Error> {
        let mut reach = Self { dfa, ends: FastMap::default() };
        let mut users = IdVec::filled(Vec::new(), grammar.nonterminals.len());
        for (id, rule) in grammar.rules.entries() {
            rule.right
                .iter()
                .filter_map(|symbol| symbol.nonterminal())
                .for_each(|used| users[used].push(id));
        }
        let mut pending = VecDeque::from_iter(grammar.rules.ids().rev());
        let mut is_pending = IdVec::filled(true, grammar.rules.len());
        while let Some(id) = pending.pop_front() {
            is_pending[id] = false;
            let rule = &grammar.rules[id];
            let mut has_grown = false;
            for from in dfa.moves.ids() {
                for end in reach.after(from, &rule.right, meter)? {
                    has_grown |= reach.ends.entry((rule.left, from)).or_default().insert(end);
                }
            }
            if has_grown {
                let is_new = |user: &&RuleId| !std::mem::replace(&mut is_pending[**user], true);
                pending.extend(users[rule.left].iter().filter(is_new));
            }
        }
        Ok(reach)
    }

    fn ends(&self, symbol: Symbol, from: DfaState) -> Vec<DfaState> {
        match symbol {
            Symbol::Terminal(terminal) => Vec::from_iter(self.dfa.moves[from][terminal]),
            Symbol::Nonterminal(each) => {
                self.ends.get(&(each, from)).into_iter().flatten().copied().collect()
            }
        }
    }

    fn after(
        &self,
        from: DfaState,
        symbols: &[Symbol],
        meter: &mut Meter,
    ) -> Result<Vec<DfaState>, Error> {
        let mut states = vec![from];
        for &symbol in symbols {
            states = states.iter().flat_map(|&state| self.ends(symbol, state)).collect();
            meter.spend(1 + states.len())?;
            states.sort();
            states.dedup();
        }
        Ok(states)
    }

    /// Every sequence of states before, between and after `symbols`.
    fn paths(
        &self,
        from: DfaState,
        symbols: &[Symbol],
        meter: &mut Meter,
    ) -> Result<Vec<Vec<DfaState>>, Error> {
        let mut paths = vec![vec![from]];
        for (position, &symbol) in symbols.iter().enumerate() {
            for path in std::mem::take(&mut paths) {
                for end in self.ends(symbol, path[position]) {
                    meter.spend(1 + position)?;
                    paths.push([&path[..], &[end]].concat());
                }
            }
        }
        Ok(paths)
    }
}
