//! What it takes to finish a parse from the known top of its stack.

use super::Searcher;
use super::distances::{Cost, NEVER};
use rightmost_automata::grammar::Nonterminal;
use rightmost_automata::lr::search::StackId;
use rightmost_automata::support::{FastMap, Id};

/// Those that have been worked out.
#[derive(Default)]
pub struct Estimates {
    /// By stack.
    finish: Vec<Option<Cost>>,
    after_goto: FastMap<(StackId, Nonterminal), Cost>,
}

impl Searcher<'_> {
    /// The least that a sentence needs besides the symbols above the bottom of `stack`.
    pub(super) fn finish(&mut self, stack: StackId) -> Cost {
        self.estimates.finish.resize(self.stacks.frames.len(), None);
        if let Some(cost) = self.estimates.finish[stack.index()] {
            return cost;
        }
        let mut least = NEVER;
        for exit in &*self.distances.exits(self.stacks.frames[stack].top) {
            if exit.rest < least {
                least = least.min(exit.rest + self.finish_after(stack, exit.pops, exit.left));
            }
        }
        self.estimates.finish[stack.index()] = Some(least);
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
        if let Some(&cost) = self.estimates.after_goto.get(&(stack, left)) {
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
        self.estimates.after_goto.insert((stack, left), least);
        least
    }
}
