//! Searches over the LR tables with their conflicts left in.
//!
//! A search starts in the middle of a parse, with only the top of the stack known. When a reduction
//! pops below what is known, the stack grows downwards by a predecessor of its bottom state. Every
//! move is one that the tables allow, so precedence rules out nothing that is found.

mod distances;
mod lookahead;
mod moves;
mod pair;
mod queue;
mod rewind;
mod stacks;

use super::Example;
use super::budget::Budget;
use super::groups::pairs;
use distances::Distances;
pub use lookahead::Agreement;
use moves::Moves;
use pair::{Goal, Query, Run};
use rightmost_automata::grammar::{Grammar, ParseTree, Terminal};
use rightmost_automata::lr::{Action, Automaton, Conflict, StateId};
use stacks::Stacks;

/// No stack is deeper, which also bounds the recursion of the estimates.
const DEEPEST: usize = 400;

/// What the searches of one automaton share.
pub struct Searcher<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    distances: Distances<'a>,
    moves: Moves<'a>,
    stacks: Stacks,
}

impl<'a> Searcher<'a> {
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton) -> Self {
        let distances = Distances::new(grammar, automaton);
        let moves = Moves::new(grammar, automaton);
        Self { grammar, automaton, distances, moves, stacks: Stacks::default() }
    }

    /// Two trees of one sentence, whose parses part at `conflict`.
    pub fn ambiguity(&mut self, conflict: &Conflict, budget: &mut Budget) -> Option<[Example; 2]> {
        let (stack, script) = (&[conflict.state], &[conflict.token]);
        let query = Query { stack, pairs: &pairs(&conflict.actions), script, goal: Goal::Accept };
        self.run(&query, budget, |searcher, run, budget| searcher.examples_of(&run, budget))
    }

    /// A sentence for each action. They share what comes before the conflict if any sentences do,
    /// and then go on alike for as long as `agreement` says that they can.
    pub fn examples(
        &mut self,
        conflict: &Conflict,
        agreement: Option<&Agreement>,
        budget: &mut Budget,
    ) -> Vec<Example> {
        let share = budget.left() / 4;
        let token = [conflict.token];
        let script = agreement.map_or(&token[..], |agreement| &agreement.tokens);
        let pairs = agreement.map_or_else(|| pairs(&conflict.actions), |each| vec![each.actions]);
        let query = Query { stack: &[conflict.state], pairs: &pairs, script, goal: Goal::Script };
        let shared = budget.lend(share, |budget| self.run(&query, budget, |_, run, _| Some(run)));
        let mut context = shared.map(|run| run.stack);
        let mut examples = Vec::new();
        for &action in &conflict.actions {
            let alone = [conflict.state];
            let preferred = context.clone().unwrap_or(alone.to_vec());
            // A weak algorithm may allow a reduction before a token that can never follow it.
            let mut attempts = vec![
                (&preferred[..], script),
                (&preferred, &token),
                (&alone, &token),
                (&alone, &[]),
            ];
            attempts.dedup();
            let found = attempts.into_iter().find_map(|(stack, script)| {
                budget.lend(budget.left() / 2, |budget| self.example(stack, action, script, budget))
            });
            let Some((example, stack)) = found else { continue };
            if let Some(context) = context.as_mut().filter(|context| stack.ends_with(context)) {
                *context = stack;
            }
            examples.push(example);
        }
        examples
    }

    /// A sentence in which the parser takes `action` on a stack that ends in `stack`, and that stack.
    fn example(
        &mut self,
        stack: &[StateId],
        action: Action,
        script: &[Terminal],
        budget: &mut Budget,
    ) -> Option<(Example, Vec<StateId>)> {
        let query = Query { stack, pairs: &[[action; 2]], script, goal: Goal::Accept };
        self.run(&query, budget, |searcher, run, budget| {
            let [example, _] = searcher.examples_of(&run, budget)?;
            Some((example, run.stack))
        })
    }

    /// Puts an input that leads to the conflict before each of the run's two ways on from it.
    fn examples_of(&mut self, run: &Run, budget: &mut Budget) -> Option<[Example; 2]> {
        let prefix = self.rewind(&run.stack, run.first_token, budget)?;
        let example = |side: usize| {
            let reductions = [&prefix.reductions[..], &run.reductions[side]].concat();
            let tree = ParseTree::from_reductions(self.grammar, &reductions)?;
            Some(Example { action: run.actions[side], tree, position: prefix.tokens })
        };
        Some([example(0)?, example(1)?])
    }
}
