//! A deterministic automaton for all modes.

use super::Class;
use crate::specification::lexicon::{ModeId, PatternId};
use crate::support::{Id, IdVec, define_id};

define_id! {
    pub struct DfaState;
}

impl DfaState {
    /// The state from which nothing can match.
    pub const DEAD: Self = Self(0);
}

#[derive(Clone)]
pub struct Dfa {
    pub starts: IdVec<ModeId, DfaState>,
    pub class_count: usize,
    /// By state, then class.
    pub next: Vec<DfaState>,
    /// The patterns that match on reaching each state, the strongest first.
    pub matches: IdVec<DfaState, Vec<PatternId>>,
}

impl Dfa {
    /// Where each class leads from `state`.
    #[inline(always)]
    pub fn row(&self, state: DfaState) -> &[DfaState] {
        let first = state.index() * self.class_count;
        &self.next[first..first + self.class_count]
    }

    #[inline(always)]
    pub fn step(&self, state: DfaState, class: Class) -> DfaState {
        self.next[state.index() * self.class_count + class.index()]
    }

    /// A shortest input that leads from a start to `state`, where states are in breadth-first order.
    pub(super) fn path_to(&self, mut state: DfaState) -> Vec<Class> {
        let mut first_edges = IdVec::<DfaState, usize>::filled(0, self.matches.len());
        for (edge, &target) in
            self.next[..state.index() * self.class_count].iter().enumerate().rev()
        {
            first_edges[target] = edge;
        }
        let mut path = Vec::new();
        while !self.starts.contains(&state) {
            path.push(Class::new(first_edges[state] % self.class_count));
            state = DfaState::new(first_edges[state] / self.class_count);
        }
        path.reverse();
        path
    }
}
