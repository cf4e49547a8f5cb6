//! The proof that a few more tokens decide a conflict.
//!
//! After each action, follow every stack that the parser can have: where a reduction pops below
//! what is known, by every predecessor. That covers all real parses and perhaps more. So if no
//! string of k tokens can be read after two different actions, k tokens decide.

use super::Searcher;
use super::moves::Tokens;
use super::stacks::StackId;
use crate::budget::Budget;
use crate::groups::pairs;
use rightmost_automata::grammar::{RuleId, Terminal, TerminalSet};
use rightmost_automata::lr::{Action, Conflict, StateId};
use rightmost_automata::support::{Arrange, FastSet};

/// The most tokens that are tried.
const FURTHEST: usize = 8;
/// The most states beneath the conflict's by which its contexts are told apart.
const WIDEST: usize = 6;

/// The longest string that can be read after either of two actions. One token more decides.
#[derive(Clone, Debug)]
pub struct Agreement {
    pub actions: [Action; 2],
    /// The first is the conflict's.
    pub tokens: Vec<Terminal>,
    /// One of the two, if not even that token can be read after it.
    pub dead_end: Option<Action>,
}

/// Stacks, each with the tokens before which the parser can have it.
type Possibilities = Vec<(StackId, Tokens)>;

impl Searcher<'_> {
    /// How far any two actions of `conflict` agree, if that is proved to be not far.
    pub fn agreement(&mut self, conflict: &Conflict, budget: &mut Budget) -> Option<Agreement> {
        let mut longest: Option<Agreement> = None;
        for actions in pairs(&conflict.actions) {
            // Each action may be followed alike, but never in the same context.
            let mut contexts = vec![vec![conflict.state]];
            while let Some(context) = contexts.pop() {
                let Some(found) = self.agree_in(&context, actions, conflict.token, budget) else {
                    let predecessors = &self.distances.predecessors[context[0]];
                    if context.len() > WIDEST || predecessors.is_empty() || budget.left() == 0 {
                        return None;
                    }
                    contexts.extend(predecessors.iter().map(|&each| [&[each], &*context].concat()));
                    continue;
                };
                if longest.as_ref().is_none_or(|longest| found.tokens.len() > longest.tokens.len())
                {
                    longest = Some(found);
                }
            }
        }
        longest
    }

    fn agree_in(
        &mut self,
        context: &[StateId],
        actions: [Action; 2],
        token: Terminal,
        budget: &mut Budget,
    ) -> Option<Agreement> {
        let stack = self.stacks.build(context[0], &context[1..]);
        let only = self.moves.only(token);
        let mut ready = |action| match action {
            Action::Shift(_) | Action::Accept => Some(vec![(stack, only)]),
            Action::Reduce(rule) => {
                let reduced = self.reduce_in_every_context(stack, rule, budget)?;
                self.ready_to_read(reduced.into_iter().map(|stack| (stack, only)).collect(), budget)
            }
        };
        let sides = [ready(actions[0])?, ready(actions[1])?];
        let tokens = self.longest_common(&sides, FURTHEST, budget)?;
        let tokens = if tokens.is_empty() { vec![token] } else { tokens };
        let stuck = sides.iter().position(Vec::is_empty).filter(|_| context.len() == 1);
        Some(Agreement { actions, tokens, dead_end: stuck.map(|side| actions[side]) })
    }

    /// The longest string that both sides can read, if it is shorter than `limit` and not a whole
    /// rest of a sentence.
    fn longest_common(
        &mut self,
        sides: &[Possibilities; 2],
        limit: usize,
        budget: &mut Budget,
    ) -> Option<Vec<Terminal>> {
        let mut common = self.readable(&sides[0]);
        common.intersect_with(&self.readable(&sides[1]));
        let mut longest = Vec::new();
        for token in common.iter() {
            if token == Terminal::END || limit == 1 {
                return None;
            }
            let after =
                [self.read(&sides[0], token, budget)?, self.read(&sides[1], token, budget)?];
            let rest = self.longest_common(&after, limit - 1, budget)?;
            if rest.len() >= longest.len() {
                longest = [&[token], &*rest].concat();
            }
        }
        Some(longest)
    }

    fn readable(&self, ready: &Possibilities) -> TerminalSet {
        let mut readable = self.grammar.terminal_set();
        for &(_, tokens) in ready {
            readable.union_with(&self.moves.sets[tokens]);
        }
        readable
    }

    fn read(
        &mut self,
        ready: &Possibilities,
        token: Terminal,
        budget: &mut Budget,
    ) -> Option<Possibilities> {
        let mut shifted = Vec::new();
        budget.spend(ready.len() / 8);
        for &(stack, tokens) in ready {
            if self.moves.sets[tokens].contains(token)
                && let Some(to) = self.automaton.states[self.stacks.frames[stack].top].shift(token)
            {
                shifted.push((self.stacks.push(Some(stack), to), self.moves.of(to).expected));
            }
        }
        self.ready_to_read(shifted, budget)
    }

    /// Where any number of reductions lead, with the tokens that can be read there.
    fn ready_to_read(
        &mut self,
        mut pending: Possibilities,
        budget: &mut Budget,
    ) -> Option<Possibilities> {
        let mut seen = FastSet::default();
        let mut ready = Vec::new();
        while let Some((stack, lookahead)) = pending.pop() {
            budget.spend(1).then_some(())?;
            if !seen.insert((stack, lookahead)) {
                continue;
            }
            let moves = self.moves.of(self.stacks.frames[stack].top);
            ready.extend(self.moves.common(lookahead, moves.readable).map(|each| (stack, each)));
            for &(rule, allowed) in &moves.reductions {
                let Some(tokens) = self.moves.common(lookahead, allowed) else { continue };
                let reduced = self.reduce_in_every_context(stack, rule, budget)?;
                pending.extend(reduced.into_iter().map(|stack| (stack, tokens)));
            }
        }
        Some(ready)
    }

    fn reduce_in_every_context(
        &mut self,
        stack: StackId,
        rule: RuleId,
        budget: &mut Budget,
    ) -> Option<Vec<StackId>> {
        let missing = match self.stacks.pop(stack, self.grammar.rules[rule].right.len()) {
            Ok(rest) => return Some(vec![self.goto(rest, rule)]),
            Err(missing) => missing,
        };
        let mut origins = vec![self.stacks.frames[stack].bottom];
        for _ in 0..missing {
            let predecessors = origins.iter().flat_map(|&each| &self.distances.predecessors[each]);
            origins = predecessors.copied().collect();
            budget.spend(origins.len()).then_some(())?;
            origins.arrange();
            origins.dedup();
        }
        let reduce = |origin| {
            let rest = self.stacks.push(None, origin);
            self.goto(rest, rule)
        };
        Some(origins.into_iter().map(reduce).collect())
    }
}
