//! Strings of at most k tokens, and FIRST_k.

use crate::Error;
use crate::budget::Meter;
use rightmost_automata::grammar::{Grammar, Nonterminal, RuleId, Symbol, Terminal};
use rightmost_automata::support::{FastMap, IdVec, define_id};
use std::collections::BTreeSet;

define_id! {
    pub(super) struct Lookahead;
}

pub(super) type LookaheadSet = BTreeSet<Lookahead>;

/// Each string that has come up, under a number.
pub(super) struct Lookaheads {
    pub k: usize,
    strings: IdVec<Lookahead, Vec<Terminal>>,
    ids: FastMap<Vec<Terminal>, Lookahead>,
    joined: FastMap<(Lookahead, Lookahead), Lookahead>,
    first: IdVec<Nonterminal, LookaheadSet>,
}

impl Lookaheads {
    /// Works out FIRST_k by `rules`.
    pub fn new(
        grammar: &Grammar,
        rules: &[RuleId],
        k: usize,
        meter: &mut Meter,
    ) -> Result<Self, Error> {
        let first = IdVec::filled(LookaheadSet::new(), grammar.nonterminals.len());
        let (strings, ids, joined) = Default::default();
        let mut lookaheads = Self { k, strings, ids, joined, first };
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for rule in rules.iter().rev().map(|&rule| &grammar.rules[rule]) {
                for string in lookaheads.first(&rule.right, meter)? {
                    has_grown |= lookaheads.first[rule.left].insert(string);
                }
            }
        }
        Ok(lookaheads)
    }

    pub fn tokens(&self, lookahead: Lookahead) -> &[Terminal] {
        &self.strings[lookahead]
    }

    pub fn only(&mut self, tokens: &[Terminal]) -> LookaheadSet {
        [self.intern(tokens.to_vec())].into()
    }

    pub fn first(&mut self, symbols: &[Symbol], meter: &mut Meter) -> Result<LookaheadSet, Error> {
        let mut strings = self.only(&[]);
        for &symbol in symbols {
            if strings.iter().all(|&string| self.is_complete(string)) {
                break;
            }
            let next = match symbol {
                Symbol::Terminal(terminal) => self.only(&[terminal]),
                Symbol::Nonterminal(nonterminal) => self.first[nonterminal].clone(),
            };
            meter.spend(next.len())?;
            strings = self.concatenate(&strings, &next, meter)?;
        }
        Ok(strings)
    }

    /// Each string of `fronts` followed by each of `backs`, cut to k tokens.
    pub fn concatenate(
        &mut self,
        fronts: &LookaheadSet,
        backs: &LookaheadSet,
        meter: &mut Meter,
    ) -> Result<LookaheadSet, Error> {
        let mut strings = LookaheadSet::new();
        for &front in fronts {
            if self.is_complete(front) {
                meter.spend(1)?;
                strings.insert(front);
            } else {
                meter.spend(backs.len())?;
                for &back in backs {
                    strings.insert(self.join(front, back, meter)?);
                }
            }
        }
        Ok(strings)
    }

    fn join(
        &mut self,
        front: Lookahead,
        back: Lookahead,
        meter: &mut Meter,
    ) -> Result<Lookahead, Error> {
        if let Some(&known) = self.joined.get(&(front, back)) {
            return Ok(known);
        }
        let tokens = self.tokens(front).iter().chain(self.tokens(back));
        let tokens = Vec::from_iter(tokens.copied().take(self.k));
        meter.spend_on(&tokens)?;
        let string = self.intern(tokens);
        self.joined.insert((front, back), string);
        Ok(string)
    }

    fn is_complete(&self, string: Lookahead) -> bool {
        self.tokens(string).len() == self.k || self.tokens(string).last() == Some(&Terminal::END)
    }

    fn intern(&mut self, tokens: Vec<Terminal>) -> Lookahead {
        *self.ids.entry(tokens).or_insert_with_key(|tokens| self.strings.push(tokens.clone()))
    }
}
