//! The states of an LR automaton in one shape, however many tokens it looks ahead.

use crate::cli::symbols::end_last;
use rightmost_automata::grammar::{Grammar, Symbol, Terminal, TerminalSet};
use rightmost_automata::lr::{Action, Automaton, Closures, Item, StateId};
use rightmost_automata::specification::Algorithm;
use rightmost_workbench::LrkTable;

pub type Lookahead = Vec<Terminal>;

pub enum States<'a> {
    OneToken(&'a Automaton, Closures<'a>),
    Several(&'a LrkTable<'a>),
}

pub struct ShownItem {
    pub item: Item,
    pub is_kernel: bool,
    /// Empty where the construction has none for it.
    pub lookaheads: Vec<Lookahead>,
}

impl States<'_> {
    pub fn title(&self) -> String {
        match self {
            Self::OneToken(automaton, _) => automaton.algorithm.title().into(),
            Self::Several(table) => table.title(),
        }
    }

    pub fn ids(&self) -> Vec<StateId> {
        match self {
            Self::OneToken(automaton, _) => automaton.states.ids().collect(),
            Self::Several(table) => table.states.ids().collect(),
        }
    }

    pub fn items(&self, grammar: &Grammar, id: StateId) -> Vec<ShownItem> {
        let (kernel_size, items): (_, Vec<(Item, Vec<Lookahead>)>) = match self {
            Self::OneToken(automaton, closures) => (
                automaton.states[id].kernel.len(),
                one_token_items(grammar, automaton, closures, id),
            ),
            Self::Several(table) => (table.states[id].kernel_size, table.items(id)),
        };
        let shown = items.into_iter().enumerate().map(|(index, (item, mut lookaheads))| {
            lookaheads.sort_by_cached_key(|each| order(each));
            ShownItem { item, is_kernel: index < kernel_size, lookaheads }
        });
        shown.collect()
    }

    pub fn transitions(&self, id: StateId) -> Vec<(Symbol, StateId)> {
        match self {
            Self::OneToken(automaton, _) => automaton.states[id].transitions().collect(),
            Self::Several(table) => table.states[id].transitions.clone().into_iter().collect(),
        }
    }

    /// The cells of the state's row that are not empty, in order.
    pub fn actions(&self, grammar: &Grammar, id: StateId) -> Vec<(Lookahead, Vec<Action>)> {
        let mut cells: Vec<(Lookahead, Vec<Action>)> = match self {
            Self::OneToken(automaton, _) => {
                let cells = grammar
                    .terminals
                    .ids()
                    .map(|token| (token, automaton.states[id].actions(token)));
                let cells = cells.map(|(token, actions)| (token, Vec::from_iter(actions)));
                cells
                    .filter(|(_, actions)| !actions.is_empty())
                    .map(|(token, actions)| (vec![token], actions))
                    .collect()
            }
            Self::Several(table) => table.states[id].actions.clone().into_iter().collect(),
        };
        cells.sort_by_cached_key(|(lookahead, _)| order(lookahead));
        cells
    }
}

pub fn order(lookahead: &[Terminal]) -> Vec<(bool, Terminal)> {
    lookahead.iter().map(|&token| end_last(token)).collect()
}

/// LR(0) items have no lookaheads, and under SLR only the complete ones have.
fn one_token_items(
    grammar: &Grammar,
    automaton: &Automaton,
    closures: &Closures,
    id: StateId,
) -> Vec<(Item, Vec<Lookahead>)> {
    let state = &automaton.states[id];
    let each_alone = |set: &TerminalSet| Vec::from_iter(set.iter().map(|token| vec![token]));
    if automaton.algorithm > Algorithm::Slr {
        return closures
            .with_lookaheads(state)
            .iter()
            .map(|(item, set)| (*item, each_alone(set)))
            .collect();
    }
    let follows = |item: Item| {
        let reduction = state.reductions.iter().find(|each| Some(each.rule) == item.rule())?;
        let is_shown = automaton.algorithm == Algorithm::Slr && item.next_symbol(grammar).is_none();
        is_shown.then(|| each_alone(&reduction.lookahead))
    };
    closures
        .items(state)
        .into_iter()
        .map(|item| (item, follows(item).unwrap_or_default()))
        .collect()
}
