//! The grammar and its automaton as JSON, in the encoding that `page/grammar.js` reads.
//!
//! The states of a large grammar repeat a few sets and lists thousands of times, so each distinct
//! one is stored once, in `sets` or `lists`, and named by its position there.

use super::{flaw, symbol_number};
use rightmost_automata::grammar::{Grammar, Sets, TerminalSet, Usefulness};
use rightmost_automata::lr::{Automaton, Closures, Production, State};
use rightmost_automata::support::{FastMap, Id};
use serde_json::{Value, json};
use std::hash::Hash;

pub fn json(grammar: &Grammar, automaton: &Automaton) -> Value {
    let closures = Closures::new(grammar);
    let mut encoder = Encoder { grammar, closures, sets: Pool::new(), lists: Pool::new() };
    let settled = automaton.settlements.iter().map(|settlement| {
        json!([
            settlement.state.index(),
            settlement.token.index(),
            settlement.rule.index(),
            settlement.outcome.name()
        ])
    });
    let conflicts = automaton.conflicts.iter().map(|each| [each.state.index(), each.token.index()]);
    json!({
        "algorithm": automaton.algorithm.title(),
        "terminals": Vec::from_iter(grammar.terminals.iter().map(|terminal| &terminal.name)),
        "nonterminals": encoder.nonterminals(),
        "ruleCount": grammar.rules.len(),
        "productions": encoder.productions(),
        "starts": Vec::from_iter(automaton.starts.iter().map(|state| state.index())),
        "states": Vec::from_iter(automaton.states.iter().map(|state| encoder.state(state))),
        "conflicts": Vec::from_iter(conflicts),
        "settlements": Vec::from_iter(settled),
        "sets": Vec::from_iter(encoder.sets.items.iter().map(hexadecimal)),
        "lists": encoder.lists.items,
    })
}

struct Encoder<'a> {
    grammar: &'a Grammar,
    closures: Closures<'a>,
    sets: Pool<TerminalSet>,
    lists: Pool<Vec<usize>>,
}

impl Encoder<'_> {
    fn nonterminals(&mut self) -> Value {
        let (sets, useful) = (Sets::of(self.grammar), Usefulness::of(self.grammar));
        let nonterminals = self.grammar.nonterminals.entries().map(|(id, nonterminal)| {
            let rules = nonterminal.rules.iter().filter(|&&rule| useful.rules.contains(rule));
            json!({
                "name": nonterminal.name,
                "usefulRules": Vec::from_iter(rules.map(|rule| rule.index())),
                "flaw": flaw(&useful, id),
                "nullable": sets.nullable.contains(id),
                "first": self.sets.add(&sets.first[id]),
                "follow": self.sets.add(&sets.follow[id]),
            })
        });
        nonterminals.collect()
    }

    /// The rules, and then the added one of each start.
    fn productions(&self) -> Value {
        let grammar = self.grammar;
        let added = (0..grammar.starts.len() as u32).map(Production::Start);
        let productions = grammar.rules.ids().map(Production::Rule).chain(added).map(|each| {
            let right = each.right(grammar);
            let right = Vec::from_iter(right.iter().map(|&symbol| symbol_number(grammar, symbol)));
            match each.rule() {
                Some(rule) => json!({ "left": symbol_number(grammar, grammar.rules[rule].left), "right": right }),
                None => json!({ "addedName": each.left_name(grammar), "right": right }),
            }
        });
        productions.collect()
    }

    fn state(&mut self, state: &State) -> Value {
        let grammar = self.grammar;
        let items = self.closures.with_lookaheads(state);
        let (kernel, added) = items.split_at(state.kernel.len());
        let kernel = Vec::from_iter(kernel.iter().map(|(item, lookahead)| {
            let production = match item.production {
                Production::Rule(rule) => rule.index(),
                Production::Start(start) => grammar.rules.len() + start as usize,
            };
            [production, item.dot as usize, self.sets.add(lookahead)]
        }));
        // The closure adds all the rules of a nonterminal at once, with one lookahead.
        let added =
            added.iter().filter_map(|(item, set)| Some((grammar.rules[item.rule()?].left, set)));
        let mut added = Vec::from_iter(added);
        added.dedup_by_key(|(left, _)| *left);
        let added = added
            .iter()
            .flat_map(|&(left, set)| [symbol_number(grammar, left), self.sets.add(set)]);
        let added = self.lists.add(&added.collect());
        let reductions = state.reductions.iter();
        let reductions = reductions.map(|each| [each.rule.index(), self.sets.add(&each.lookahead)]);
        json!({
            "symbol": state.symbol.map(|symbol| symbol_number(grammar, symbol)),
            "kernel": kernel,
            "added": added,
            "shifts": self.lists.add(&state.shifts.iter().map(|(_, to)| to.index()).collect()),
            "gotos": self.lists.add(&state.gotos.iter().map(|(_, to)| to.index()).collect()),
            "reductions": Vec::from_iter(reductions),
            "errors": Vec::from_iter(state.errors.iter().map(|token| token.index())),
            "accepts": state.accepts,
        })
    }
}

/// The set as one number, in which bit `n` stands for terminal `n`.
fn hexadecimal(set: &TerminalSet) -> String {
    set.words().iter().rev().map(|word| format!("{word:016x}")).collect()
}

/// Distinct values, in the order of their arrival.
struct Pool<T> {
    items: Vec<T>,
    positions: FastMap<T, usize>,
}

impl<T: Clone + Eq + Hash> Pool<T> {
    fn new() -> Self {
        Self { items: Vec::new(), positions: FastMap::default() }
    }

    fn add(&mut self, item: &T) -> usize {
        self.positions.get(item).copied().unwrap_or_else(|| {
            self.positions.insert(item.clone(), self.items.len());
            self.items.push(item.clone());
            self.items.len() - 1
        })
    }
}
