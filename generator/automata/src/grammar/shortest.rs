//! The shortest string that each nonterminal derives, by Knuth's generalisation of Dijkstra.

use super::{Grammar, Nonterminal, RuleId, Symbol, Terminal};
use crate::support::{Gather, IdVec};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// For each productive nonterminal, its least number of tokens and the rule that gives it.
///
/// Following those rules always ends, though a contrived grammar can make the tree huge.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Shortest {
    best: IdVec<Nonterminal, Option<(u32, RuleId)>>,
    weights: IdVec<Terminal, u32>,
}

impl Shortest {
    /// What `error` counts as: nobody can type it, so it is used only where nothing else will do.
    pub const ERROR_LENGTH: u32 = 1 << 16;

    /// Lengths saturate at `u32::MAX`.
    pub fn of(grammar: &Grammar) -> Self {
        let weight = |each| if Some(each) == grammar.error { Self::ERROR_LENGTH } else { 1 };
        Self::weighted(grammar, grammar.terminals.ids().map(weight).gather())
    }

    /// With a length of its own for each terminal.
    #[doc(hidden)]
    pub fn weighted(grammar: &Grammar, weights: IdVec<Terminal, u32>) -> Self {
        let mut shortest = Self { best: IdVec::filled(None, grammar.nonterminals.len()), weights };
        let mut uses = IdVec::<Nonterminal, Vec<RuleId>>::filled(Vec::new(), shortest.best.len());
        let mut waiting = IdVec::<RuleId, usize>::filled(0, grammar.rules.len());
        let mut ready = Vec::new();
        for (id, rule) in grammar.rules.entries() {
            for used in rule.right.iter().filter_map(|symbol| symbol.nonterminal()) {
                uses[used].push(id);
                waiting[id] += 1;
            }
            ready.extend((waiting[id] == 0).then_some(id));
        }
        let mut queue = BinaryHeap::new();
        loop {
            for rule in ready.drain(..) {
                let length = shortest.length(&grammar.rules[rule].right);
                queue.extend(length.map(|length| Reverse((length, rule))));
            }
            let Some(Reverse((length, rule))) = queue.pop() else { return shortest };
            let left = grammar.rules[rule].left;
            if shortest.best[left].is_none() {
                shortest.best[left] = Some((length, rule));
                for &user in &uses[left] {
                    waiting[user] -= 1;
                    ready.extend((waiting[user] == 0).then_some(user));
                }
            }
        }
    }

    /// The rule that starts a shortest derivation, unless the nonterminal is unproductive.
    pub fn rule(&self, nonterminal: Nonterminal) -> Option<RuleId> {
        self.best[nonterminal].map(|(_, rule)| rule)
    }

    /// The least number of tokens that `symbols` derive, unless one is unproductive.
    pub fn length(&self, symbols: &[Symbol]) -> Option<u32> {
        symbols.iter().try_fold(0_u32, |sum, &symbol| {
            Some(sum.saturating_add(match symbol {
                Symbol::Terminal(terminal) => self.weights[terminal],
                Symbol::Nonterminal(nonterminal) => self.best[nonterminal]?.0,
            }))
        })
    }
}
