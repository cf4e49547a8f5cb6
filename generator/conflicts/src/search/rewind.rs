//! Runs the parser backwards, to find the shortest input that leaves it with a given stack.
//!
//! The shortest string of each symbol on the stack will not always do: precedence may forbid one of
//! its reductions before the token that follows.

use super::Searcher;
use super::distances::Cost;
use super::queue::Queue;

use rightmost_automata::grammar::{RuleId, Symbol, Terminal};
use rightmost_automata::lr::search::{Budget, StackId};
use rightmost_automata::lr::{Action, StateId};
use rightmost_automata::support::{FastSet, IdVec, define_id};

/// A stack that precedence has made unreachable must not use up the budget of its search.
const STEPS_FOR_EACH_STATE: usize = 400;

/// What the parser did on its way to a stack.
pub struct Prefix {
    pub tokens: usize,
    pub reductions: Vec<RuleId>,
}

define_id! {
    struct MomentId;
}

/// A stack with the token that comes next, and the move that leads on from it.
#[derive(Clone, Copy)]
struct Moment {
    stack: StackId,
    next: Terminal,
    /// None for a shift.
    reduction: Option<RuleId>,
    later: Option<MomentId>,
}

impl Searcher<'_> {
    /// `states` start with a first state; `next` is the token that follows them.
    pub(super) fn rewind(
        &mut self,
        states: &[StateId],
        next: Terminal,
        budget: &mut Budget,
    ) -> Option<Prefix> {
        let stack = self.stacks.build(states[0], &states[1..]);
        let last = Moment { stack, next, reduction: None, later: None };
        let steps = STEPS_FOR_EACH_STATE * (states.len() + 4);
        budget.lend(steps, |budget| self.search_backwards(last, budget))
    }

    fn search_backwards(&mut self, last: Moment, budget: &mut Budget) -> Option<Prefix> {
        let mut moments = IdVec::<MomentId, Moment>::new();
        let mut seen = FastSet::default();
        // Ordered by the tokens beyond the least; with each moment, which rule to undo next.
        let mut queue = Queue::new();
        queue.push(0, (moments.push(last), 0));
        while budget.spend(1) {
            let (excess, (id, choice)): (Cost, (MomentId, usize)) = queue.pop()?;
            let Moment { stack, next, .. } = moments[id];
            let frame = self.stacks.frames[stack];
            let (Some(below), Some(symbol)) =
                (frame.below, self.automaton.states[frame.top].symbol)
            else {
                return Some(trace(&moments, id));
            };
            let earlier = match symbol {
                Symbol::Terminal(token) => (token != Terminal::END || next == Terminal::END)
                    .then_some((below, token, None)),
                Symbol::Nonterminal(left) => {
                    let rules = self.distances.alternatives(left);
                    let (cost, rule) = rules[choice];
                    if let Some(&(dearer, _)) = rules.get(choice + 1) {
                        queue.push(excess + dearer - cost + 1, (id, choice + 1));
                    }
                    self.unreduce(below, rule, next).map(|stack| (stack, next, Some(rule)))
                }
            };
            if let Some((stack, next, reduction)) = earlier
                && seen.insert((stack, next))
            {
                let moment = Moment { stack, next, reduction, later: Some(id) };
                queue.push(excess, (moments.push(moment), 0));
            }
        }
        None
    }

    /// `stack` with the right side of `rule` on it, if the tables reduce that before `next`.
    fn unreduce(&mut self, mut stack: StackId, rule: RuleId, next: Terminal) -> Option<StackId> {
        let mut state = self.stacks.frames[stack].top;
        for &symbol in &self.grammar.rules[rule].right {
            state = self.automaton.states[state].successor(symbol)?;
            stack = self.stacks.push(Some(stack), state);
        }
        let mut actions = self.automaton.states[state].actions(next);
        actions.any(|action| action == Action::Reduce(rule)).then_some(stack)
    }
}

fn trace(moments: &IdVec<MomentId, Moment>, first: MomentId) -> Prefix {
    let mut prefix = Prefix { tokens: 0, reductions: Vec::new() };
    let mut moment = moments[first];
    while let Some(later) = moment.later {
        match moment.reduction {
            Some(rule) => prefix.reductions.push(rule),
            None => prefix.tokens += 1,
        }
        moment = moments[later];
    }
    prefix
}
