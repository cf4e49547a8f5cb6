//! All the items of a finished state, for those who show or explain it.

use super::{Item, State};
use crate::grammar::{Grammar, Nonterminal, RuleId, Sets, Symbol, TerminalSet, Usefulness};
use crate::support::{FastMap, Gather, Id, IdVec, Relation, define_id, digraph};

define_id! {
    /// A position among the nonterminals of one closure.
    struct Position;
}

/// Gives the closures of states. Make one for a grammar, and ask it about any number of states.
pub struct Closures<'a> {
    grammar: &'a Grammar,
    sets: Sets,
    useful_rules: IdVec<Nonterminal, Vec<RuleId>>,
}

/// The items of a state, and where each nonterminal after a dot comes among those nonterminals.
struct Closure {
    items: Vec<Item>,
    positions: FastMap<Nonterminal, Position>,
}

impl<'a> Closures<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let usefulness = Usefulness::of(grammar);
        let mut useful_rules = IdVec::filled(Vec::new(), grammar.nonterminals.len());
        for rule in usefulness.rules.iter() {
            useful_rules[grammar.rules[rule].left].push(rule);
        }
        Self { grammar, sets: Sets::of_useful(grammar, &usefulness), useful_rules }
    }

    /// The kernel, then the items that it brings in, in the order in which a textbook adds them.
    pub fn items(&self, state: &State) -> Vec<Item> {
        self.close(state).items
    }

    /// The [items](Self::items), each with the tokens that can follow its rule in this state.
    pub fn with_lookaheads(&self, state: &State) -> Vec<(Item, TerminalSet)> {
        let grammar = self.grammar;
        let Closure { items, positions } = self.close(state);
        let (kernel, added) = items.split_at(state.kernel.len());
        let left_of = |item: Item| item.rule().map(|rule| positions[&grammar.rules[rule].left]);

        let mut follows = IdVec::filled(grammar.terminal_set(), positions.len());
        let mut includes = Relation::filled(Vec::new(), positions.len());
        for (index, &item) in items.iter().enumerate() {
            let Some(Symbol::Nonterminal(next)) = item.next_symbol(grammar) else { continue };
            let next = positions[&next];
            if self.sets.add_first(item.rest(grammar), &mut follows[next]) {
                match state.kernel_lookaheads.get(index) {
                    Some(lookahead) => _ = follows[next].union_with(lookahead),
                    None => includes[next].extend(left_of(item)),
                }
            }
        }
        digraph(&includes, &mut follows);

        let kernel = kernel.iter().copied().zip(state.kernel_lookaheads.iter().cloned());
        let added = added.iter().filter_map(|&item| Some((item, follows[left_of(item)?].clone())));
        kernel.chain(added).gather()
    }

    fn close(&self, state: &State) -> Closure {
        let (mut items, mut positions) = (state.kernel.clone(), FastMap::default());
        let mut index = 0;
        while let Some(item) = items.get(index) {
            if let Some(Symbol::Nonterminal(next)) = item.next_symbol(self.grammar)
                && !positions.contains_key(&next)
            {
                positions.insert(next, Position::new(positions.len()));
                items.extend(self.useful_rules[next].iter().copied().map(Item::initial));
            }
            index += 1;
        }
        Closure { items, positions }
    }
}
