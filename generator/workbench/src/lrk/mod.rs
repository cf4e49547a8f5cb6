//! Knuth's canonical LR(k) tables and DeRemer's SLR(k) tables for any k, and a parser on them.
//!
//! Precedence settles a conflict by the first token of its lookahead, as it does under LR(1).

mod build;
mod lookaheads;

use super::print::LrTrace;
use super::{Budget, Error, Parse, Rejection};
use build::Builder;
use lookaheads::{LookaheadSet, Lookaheads};
use rightmost_automata::grammar::{Grammar, ParseTree, Symbol, Terminal};
use rightmost_automata::lr::Configuration;
use rightmost_automata::lr::{Action, Item, StateId};
use rightmost_automata::support::{Id, IdVec};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::OnceLock;

/// The canonical LR(k) or the SLR(k) table of a grammar's useful rules. It may have conflicts.
pub struct LrkTable<'g> {
    grammar: &'g Grammar,
    construction: Construction,
    lookaheads: Lookaheads,
    /// Made at the first error that an SLR(k) table finds, to tell where it really is.
    canonical: OnceLock<Option<IdVec<StateId, LrkState>>>,
    /// Those of the grammar's starts come first.
    #[doc(hidden)]
    pub states: IdVec<StateId, LrkState>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Construction {
    Canonical,
    Simple,
}

pub struct LrkState {
    /// The kernel, then the rest of the closure.
    items: Vec<(Item, LookaheadSet)>,
    pub kernel_size: usize,
    pub transitions: BTreeMap<Symbol, StateId>,
    /// By the next k tokens, or fewer that end in `$end`: the shift, then the reductions by rule.
    pub actions: BTreeMap<Vec<Terminal>, Vec<Action>>,
}

/// A cell of the table with more than one action.
pub struct LrkConflict {
    pub state: StateId,
    pub lookahead: Vec<Terminal>,
    pub actions: Vec<Action>,
}

impl<'g> LrkTable<'g> {
    /// The table for `k` tokens of lookahead, or for one if `k` is 0.
    ///
    /// # Errors
    ///
    /// The budget ran out: these tables grow exponentially with `k`.
    pub fn of(grammar: &'g Grammar, k: usize, budget: Budget) -> Result<Self, Error> {
        Self::build(grammar, Construction::Canonical, k, budget)
    }

    /// The SLR(k) table: the states of LR(0), with lookaheads from FOLLOW_k.
    ///
    /// # Errors
    ///
    /// As for [`Self::of`].
    pub fn simple(grammar: &'g Grammar, k: usize, budget: Budget) -> Result<Self, Error> {
        Self::build(grammar, Construction::Simple, k, budget)
    }

    /// As `LR(2)` or `SLR(2)`.
    pub fn title(&self) -> String {
        let simple = if self.construction == Construction::Simple { "S" } else { "" };
        format!("{simple}LR({})", self.lookaheads.k)
    }

    fn build(
        grammar: &'g Grammar,
        construction: Construction,
        k: usize,
        budget: Budget,
    ) -> Result<Self, Error> {
        let mut builder = Builder::new(grammar, construction, k.max(1), budget)?;
        let mut states = IdVec::new();
        while let Some(state) = builder.next_state()? {
            states.push(state);
        }
        Ok(Self {
            grammar,
            construction,
            lookaheads: builder.lookaheads,
            canonical: OnceLock::new(),
            states,
        })
    }

    /// The number of cells with more than one action. The grammar is in the class if there are none.
    pub fn conflicts(&self) -> usize {
        let cells = self.states.iter().flat_map(|state| state.actions.values());
        cells.filter(|actions| actions.len() > 1).count()
    }

    /// Parses `input` from the first start. In a conflict the shift wins, then the earlier rule.
    ///
    /// # Errors
    ///
    /// The budget for moves without reading ran out, as it can where there are conflicts.
    pub fn parse(&self, input: &[Terminal], budget: Budget) -> Result<Parse, Error> {
        self.run(input, budget, false)
    }

    /// As [`Self::parse`], with the trace.
    ///
    /// # Errors
    ///
    /// As for [`Self::parse`].
    pub fn trace(&self, input: &[Terminal], budget: Budget) -> Result<Parse, Error> {
        // Learn of a loop before writing a row for each turn of it.
        self.run(input, budget, false)?;
        self.run(input, budget, true)
    }

    /// A state's items, each with its lookaheads.
    #[doc(hidden)]
    pub fn items(&self, state: StateId) -> Vec<(Item, Vec<Vec<Terminal>>)> {
        let spell =
            |set: &LookaheadSet| set.iter().map(|&id| self.lookaheads.tokens(id).into()).collect();
        self.states[state].items.iter().map(|(item, set)| (*item, spell(set))).collect()
    }

    fn run(&self, input: &[Terminal], budget: Budget, is_traced: bool) -> Result<Parse, Error> {
        let Parse { outcome, trace } = self.drive(&self.states, input, budget, is_traced)?;
        let outcome = outcome.map_err(|own| self.canonical_rejection(input, budget).unwrap_or(own));
        Ok(Parse { outcome, trace })
    }

    fn drive(
        &self,
        states: &IdVec<StateId, LrkState>,
        input: &[Terminal],
        budget: Budget,
        is_traced: bool,
    ) -> Result<Parse, Error> {
        let new_meter =
            || budget.meter("the parser, which its conflicts may keep from reading on,");
        let (mut meter, mut spent) = (new_meter(), Ok(()));
        let mut trace = is_traced.then(|| LrTrace::new(self.grammar));
        let mut reductions = Vec::new();
        let ahead = |parser: &Configuration| {
            let ahead = parser.rest().iter().copied().chain([Terminal::END]);
            Vec::from_iter(ahead.take(self.lookaheads.k))
        };
        let goto = |below, left| states[below].transitions.get(&Symbol::Nonterminal(left)).copied();
        let mut parser = Configuration::new(self.grammar, StateId::new(0), input);
        let is_accepted = parser.drive_with(&goto, &mut |parser| {
            meter.spend(1).map_err(|error| spent = Err(error)).ok()?;
            let actions = states[parser.state()].actions.get(&ahead(parser));
            let action = actions.map(|actions| actions[0]);
            trace.iter_mut().for_each(|trace| trace.record(parser, action));
            match action {
                Some(Action::Shift(_)) if !parser.rest().is_empty() => meter = new_meter(),
                Some(Action::Reduce(rule)) => reductions.push(rule),
                _ => {}
            }
            action
        });
        spent?;
        let outcome = if is_accepted {
            let tree = ParseTree::from_reductions(self.grammar, &reductions);
            Ok(tree.expect("the reductions of an accepted input make a tree"))
        } else {
            let position = input.len() - parser.rest().len();
            Err(states[parser.state()].rejection(&ahead(&parser), position))
        };
        Ok(Parse { outcome, trace: trace.map(|trace| trace.table) })
    }

    /// FOLLOW_k admits lookaheads that cannot come here, so it would blame too late a token.
    fn canonical_rejection(&self, input: &[Terminal], budget: Budget) -> Option<Rejection> {
        let is_needed = || self.construction == Construction::Simple && self.conflicts() == 0;
        let build = || Self::of(self.grammar, self.lookaheads.k, budget).ok().map(|it| it.states);
        let canonical = self.canonical.get_or_init(|| is_needed().then(build).flatten());
        self.drive(canonical.as_ref()?, input, budget, false).ok()?.outcome.err()
    }
}

/// The first conflict that the construction meets, at which it stops.
pub(crate) fn first_conflict(
    grammar: &Grammar,
    construction: Construction,
    k: usize,
    budget: Budget,
) -> Result<Option<LrkConflict>, Error> {
    let mut builder = Builder::new(grammar, construction, k, budget)?;
    let mut index = 0;
    while let Some(LrkState { actions, .. }) = builder.next_state()? {
        if let Some((lookahead, actions)) =
            actions.into_iter().find(|(_, actions)| actions.len() > 1)
        {
            return Ok(Some(LrkConflict { state: StateId::new(index), lookahead, actions }));
        }
        index += 1;
    }
    Ok(None)
}

impl LrkState {
    /// The fault is the first token of `ahead` that no lookahead of the state agrees with.
    fn rejection(&self, ahead: &[Terminal], read: usize) -> Rejection {
        let agreement =
            |key: &[Terminal]| key.iter().zip(ahead).take_while(|(a, b)| a == b).count();
        let agreed = self.actions.keys().map(|key| agreement(key)).max().unwrap_or(0);
        let closest = self.actions.keys().filter(|key| agreement(key) == agreed);
        let expected = BTreeSet::from_iter(closest.filter_map(|key| key.get(agreed).copied()));
        Rejection { position: read + agreed, expected: expected.into_iter().collect() }
    }
}
