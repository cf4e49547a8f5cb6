//! The collection of item sets, a state at a time.
//!
//! SLR(k) gives every item the whole FOLLOW_k of its left side, so its states are those of LR(0).

use super::lookaheads::{LookaheadSet, Lookaheads};
use super::{Construction, LrkState};
use crate::budget::Meter;
use crate::{Budget, Error};
use rightmost_automata::grammar::{Grammar, Nonterminal, RuleId, Symbol, Terminal, Usefulness};
use rightmost_automata::lr::{Action, Item, Outcome, Production, Referee, StateId};
use rightmost_automata::support::{FastMap, Id, IdSet, IdVec};
use std::collections::{BTreeMap, VecDeque};

type Items = Vec<(Item, LookaheadSet)>;

pub(super) struct Builder<'g> {
    grammar: &'g Grammar,
    useful: IdSet<RuleId>,
    referee: Referee<'g>,
    pub lookaheads: Lookaheads,
    /// FIRST_k of what follows the dot.
    firsts: FastMap<Item, LookaheadSet>,
    /// FOLLOW_k, for SLR(k) only.
    follows: Option<IdVec<Nonterminal, LookaheadSet>>,
    kernels: FastMap<Items, StateId>,
    unfinished: VecDeque<Items>,
    meter: Meter,
}

impl<'g> Builder<'g> {
    pub fn new(
        grammar: &'g Grammar,
        construction: Construction,
        k: usize,
        budget: Budget,
    ) -> Result<Self, Error> {
        let mut meter = budget.meter("building the LR(k) table");
        let useful = Usefulness::of(grammar).rules;
        let lookaheads = Lookaheads::new(grammar, &Vec::from_iter(useful.iter()), k, &mut meter)?;
        let (firsts, kernels, unfinished) = Default::default();
        let referee = Referee::new(grammar);
        let mut builder = Self {
            grammar,
            useful,
            referee,
            lookaheads,
            firsts,
            follows: None,
            kernels,
            unfinished,
            meter,
        };
        if construction == Construction::Simple {
            builder.follows = Some(builder.follow_sets()?);
        }
        for start in 0..grammar.starts.len() as u32 {
            let end = builder.lookaheads.only(&[Terminal::END]);
            builder.state_of(vec![(Item { production: Production::Start(start), dot: 0 }, end)]);
        }
        Ok(builder)
    }

    /// The states come in the order of their ids.
    pub fn next_state(&mut self) -> Result<Option<LrkState>, Error> {
        let Some(kernel) = self.unfinished.pop_front() else { return Ok(None) };
        let kernel_size = kernel.len();
        let items = self.close(kernel)?;
        let mut successors = BTreeMap::<Symbol, Items>::new();
        for (item, follows) in &items {
            self.meter.spend(8 + follows.len())?;
            if let Some(symbol) = item.next_symbol(self.grammar) {
                successors.entry(symbol).or_default().push((item.advanced(), follows.clone()));
            }
        }
        let transitions =
            successors.into_iter().map(|(symbol, kernel)| (symbol, self.state_of(kernel)));
        let transitions = transitions.collect();
        let actions = self.actions(&items, &transitions)?;
        Ok(Some(LrkState { items, kernel_size, transitions, actions }))
    }

    fn follow_sets(&mut self) -> Result<IdVec<Nonterminal, LookaheadSet>, Error> {
        let mut follows = IdVec::filled(LookaheadSet::new(), self.grammar.nonterminals.len());
        let end = self.lookaheads.only(&[Terminal::END]);
        // Each lookahead is passed on once, when it is new to its nonterminal.
        let mut pending =
            VecDeque::from_iter(self.grammar.starts.iter().map(|&it| (it, end.clone())));
        while let Some((left, mut new)) = pending.pop_front() {
            new.retain(|&string| follows[left].insert(string));
            for mut item in Vec::from_iter(self.initial_items(left).filter(|_| !new.is_empty())) {
                while let Some(symbol) = item.next_symbol(self.grammar) {
                    item = item.advanced();
                    if let Symbol::Nonterminal(inner) = symbol {
                        pending.push_back((inner, self.ahead(item, &new)?));
                    }
                }
            }
        }
        Ok(follows)
    }

    fn state_of(&mut self, mut kernel: Items) -> StateId {
        kernel.sort_by_key(|&(item, _)| item);
        let next = StateId::new(self.kernels.len());
        *self.kernels.entry(kernel).or_insert_with_key(|kernel| {
            self.unfinished.push_back(kernel.clone());
            next
        })
    }

    fn close(&mut self, mut items: Items) -> Result<Items, Error> {
        let mut order = Vec::new();
        let mut follows = FastMap::<Nonterminal, LookaheadSet>::default();
        // Each lookahead is passed on once, when it is new to its nonterminal.
        let mut pending = VecDeque::from(items.clone());
        while let Some((item, new)) = pending.pop_front() {
            let Some(Symbol::Nonterminal(next)) = item.next_symbol(self.grammar) else { continue };
            let mut passed = match &self.follows {
                Some(_) if follows.contains_key(&next) => continue,
                Some(whole) => whole[next].clone(),
                None => self.ahead(item.advanced(), &new)?,
            };
            let known = follows.entry(next).or_insert_with(|| {
                order.push(next);
                LookaheadSet::new()
            });
            passed.retain(|&string| known.insert(string));
            if !passed.is_empty() {
                let passing = self.initial_items(next).filter(|item| {
                    matches!(item.next_symbol(self.grammar), Some(Symbol::Nonterminal(_)))
                });
                pending.extend(passing.map(|item| (item, passed.clone())));
            }
        }
        for left in order {
            items.extend(self.initial_items(left).map(|item| (item, follows[&left].clone())));
        }
        Ok(items)
    }

    fn initial_items(&self, left: Nonterminal) -> impl Iterator<Item = Item> {
        let rules = self.grammar.nonterminals[left].rules.iter().copied();
        rules.filter(|&rule| self.useful.contains(rule)).map(Item::initial)
    }

    /// What can be ahead at the item's dot, if `follows` can come after its rule.
    fn ahead(&mut self, item: Item, follows: &LookaheadSet) -> Result<LookaheadSet, Error> {
        if !self.firsts.contains_key(&item) {
            let rest = &item.right(self.grammar)[item.dot as usize..];
            self.firsts.insert(item, self.lookaheads.first(rest, &mut self.meter)?);
        }
        self.lookaheads.concatenate(&self.firsts[&item], follows, &mut self.meter)
    }

    fn actions(
        &mut self,
        items: &Items,
        transitions: &BTreeMap<Symbol, StateId>,
    ) -> Result<BTreeMap<Vec<Terminal>, Vec<Action>>, Error> {
        let mut cells = BTreeMap::<Vec<Terminal>, Vec<Action>>::new();
        for (item, follows) in items {
            let action = match item.next_symbol(self.grammar) {
                Some(Symbol::Nonterminal(_)) => continue,
                Some(terminal) => Action::Shift(transitions[&terminal]),
                None => item.rule().map_or(Action::Accept, Action::Reduce),
            };
            for string in self.ahead(*item, follows)? {
                self.meter.spend(4)?;
                cells.entry(self.lookaheads.tokens(string).into()).or_default().push(action);
            }
        }
        cells.retain(|ahead, actions| {
            self.settle(ahead[0], actions);
            !actions.is_empty()
        });
        Ok(cells)
    }

    fn settle(&self, token: Terminal, actions: &mut Vec<Action>) {
        actions.sort();
        actions.dedup();
        let mut contest = self.referee.contest(token, !matches!(actions[0], Action::Reduce(_)));
        actions.retain(|&action| match action {
            Action::Reduce(rule) => !matches!(contest.enter(rule), Some((Outcome::Shift, _))),
            _ => true,
        });
        actions.retain(|action| {
            !contest.is_error && (contest.shifts || matches!(action, Action::Reduce(_)))
        });
    }
}
