//! The known tops of parser stacks, each stored once, and what it takes to finish each.

use super::Searcher;
use super::distances::{Cost, NEVER};
use rightmost_automata::grammar::{Nonterminal, RuleId};
use rightmost_automata::lr::StateId;
use rightmost_automata::support::{FastMap, IdVec, define_id};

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
    finish: Option<Cost>,
}

#[derive(Default)]
pub struct Stacks {
    pub frames: IdVec<StackId, Frame>,
    ids: FastMap<(Option<StackId>, StateId), StackId>,
    after_goto: FastMap<(StackId, Nonterminal), Cost>,
}

impl Stacks {
    pub fn push(&mut self, below: Option<StackId>, top: StateId) -> StackId {
        let frames = &mut self.frames;
        *self.ids.entry((below, top)).or_insert_with(|| {
            let (bottom, depth) = match below {
                Some(below) => (frames[below].bottom, frames[below].depth + 1),
                None => (top, 1),
            };
            frames.push(Frame { top, bottom, below, depth, finish: None })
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

    /// What is left after `pops`, or else how many more states must be known for that.
    pub fn pop(&self, mut stack: StackId, mut pops: usize) -> Result<StackId, usize> {
        while pops > 0 {
            stack = self.frames[stack].below.ok_or(pops)?;
            pops -= 1;
        }
        Ok(stack)
    }
}

impl Searcher<'_> {
    /// `stack` with the goto of its top on the left side of `rule`.
    pub(super) fn goto(&mut self, stack: StackId, rule: RuleId) -> StackId {
        let state = &self.automaton.states[self.stacks.frames[stack].top];
        let target = state.goto(self.grammar.rules[rule].left);
        self.stacks.push(Some(stack), target.expect("a rule's first state has a goto on it"))
    }

    /// The least that a sentence needs besides the symbols above the bottom of `stack`.
    pub(super) fn finish(&mut self, stack: StackId) -> Cost {
        let Frame { top, finish, .. } = self.stacks.frames[stack];
        if let Some(cost) = finish {
            return cost;
        }
        let mut least = NEVER;
        for exit in &*self.distances.exits(top) {
            if exit.rest < least {
                least = least.min(exit.rest + self.finish_after(stack, exit.pops, exit.left));
            }
        }
        self.stacks.frames[stack].finish = Some(least);
        least
    }

    /// The same, once the top `pops` symbols have become `left`.
    pub(super) fn finish_after(
        &mut self,
        stack: StackId,
        pops: usize,
        left: Option<Nonterminal>,
    ) -> Cost {
        let Some(left) = left else { return 0 };
        let stack = match self.stacks.pop(stack, pops) {
            Ok(stack) if self.stacks.frames[stack].depth > 1 => stack,
            rest => {
                let bottom = self.stacks.frames[stack].bottom;
                return self.distances.below(bottom, rest.err().unwrap_or(0), left);
            }
        };
        if let Some(&cost) = self.stacks.after_goto.get(&(stack, left)) {
            return cost;
        }
        let mut least = NEVER;
        for exit in &*self.distances.exits(self.stacks.frames[stack].top) {
            let Some(next) = exit.next else { continue };
            let within =
                self.distances.corner(next, left) + exit.rest - self.distances.length(next.into());
            if within < least {
                least = least.min(within + self.finish_after(stack, exit.pops, exit.left));
            }
        }
        self.stacks.after_goto.insert((stack, left), least);
        least
    }
}
