//! Finds sentences that pass through a conflict, by the searches of [`rightmost_automata::lr::search`].

mod distances;
mod estimates;
mod pair;
mod queue;
mod rewind;

use super::Example;
use super::groups::pairs;
use distances::Distances;
use estimates::Estimates;
use pair::{Goal, Query, Run};
use rightmost_automata::grammar::{Grammar, ParseTree, Shortest, Terminal};
use rightmost_automata::lr::search::{Agreement, Budget, Moves, Stacks};
use rightmost_automata::lr::{Action, Automaton, Conflict, StateId};

/// No stack is deeper, which also bounds the recursion of the estimates.
const DEEPEST: usize = 400;

/// What a search looks for first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Strategy {
    /// The shortest sentence, with `error` only where nothing else will do.
    Shortest,
    /// Any sentence. Tops of stacks that have been seen often wait, so that the search does not get
    /// lost among all that can stand between two brackets.
    Novel,
}

/// What the searches of one automaton share.
pub struct Searcher<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    strategy: Strategy,
    distances: Distances<'a>,
    moves: Moves<'a>,
    stacks: Stacks,
    estimates: Estimates,
}

impl<'a> Searcher<'a> {
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton, strategy: Strategy) -> Self {
        let error_length = if strategy == Strategy::Shortest { Shortest::ERROR_LENGTH } else { 2 };
        let distances = Distances::new(grammar, automaton, error_length);
        let (stacks, estimates) = Default::default();
        let moves = Moves::new(grammar, automaton);
        Self { grammar, automaton, strategy, distances, moves, stacks, estimates }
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
