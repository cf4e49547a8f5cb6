//! The known tops of parser stacks, each stored once.

use crate::grammar::Nonterminal;
use crate::lr::{Automaton, StateId};
use crate::support::{FastMap, IdVec, define_id};

define_id! {
    /// Equal stacks have equal ids.
    pub struct StackId;
}

#[derive(Clone, Copy)]
pub struct Frame {
    pub top: StateId,
    pub bottom: StateId,
    pub below: Option<StackId>,
    /// The number of states.
    pub depth: usize,
}

#[derive(Default)]
pub struct Stacks {
    pub frames: IdVec<StackId, Frame>,
    ids: FastMap<(Option<StackId>, StateId), StackId>,
}

impl Stacks {
    pub fn push(&mut self, below: Option<StackId>, top: StateId) -> StackId {
        let frames = &mut self.frames;
        *self.ids.entry((below, top)).or_insert_with(|| {
            let (bottom, depth) = match below {
                Some(below) => (frames[below].bottom, frames[below].depth + 1),
                None => (top, 1),
            };
            frames.push(Frame { top, bottom, below, depth })
        })
    }

    /// The stack of `above` on `bottom`.
    pub fn build(&mut self, bottom: StateId, above: &[StateId]) -> StackId {
        let mut stack = self.push(None, bottom);
        for &state in above {
            stack = self.push(Some(stack), state);
        }
        stack
    }

    /// `stack` with a state put beneath it.
    pub fn extend(&mut self, stack: StackId, bottom: StateId) -> StackId {
        let mut states = Vec::with_capacity(self.frames[stack].depth);
        let mut rest = Some(stack);
        while let Some(stack) = rest {
            states.push(self.frames[stack].top);
            rest = self.frames[stack].below;
        }
        states.reverse();
        self.build(bottom, &states)
    }

    /// `stack` with the goto of its top on `left`.
    pub fn goto(&mut self, stack: StackId, left: Nonterminal, automaton: &Automaton) -> StackId {
        let target = automaton.states[self.frames[stack].top].goto(left);
        self.push(Some(stack), target.expect("a rule's first state has a goto on it"))
    }

    /// What is left after `pops`, or else how many more states must be known for that.
    pub fn pop(&self, mut stack: StackId, mut pops: usize) -> Result<StackId, usize> {
        while pops > 0 {
            stack = self.frames[stack].below.ok_or(pops)?;
            pops -= 1;
        }
        Ok(stack)
    }
}
