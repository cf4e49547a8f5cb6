//! The proof that a few more tokens decide a conflict.
//!
//! After each action, follow every stack that the parser can have: where a reduction pops below
//! what is known, by every predecessor. That covers all real parses and perhaps more. So if no
//! string of k tokens can be read after two different actions, k tokens decide.

use super::{Budget, Moves, StackId, Stacks, Tokens};
use crate::grammar::{Grammar, RuleId, Terminal, TerminalSet};
use crate::lr::{Action, Automaton, BranchId, Conflict, Decision, Decisions, StateId};
use crate::support::{Arrange, FastMap, FastSet, Gather, IdVec, vec_of};

/// The most tokens that are tried.
pub const FURTHEST: usize = 8;
/// The most states beneath the conflict's by which its contexts are told apart.
const WIDEST: usize = 6;
/// The steps for each proof that a parser rests on, and for all those that fail. They are the same
/// in a macro as in the command, so that both take the same grammars.
const STEPS_FOR_A_PROOF: usize = 250_000;
const STEPS_FOR_FAILURES: usize = 2_000_000;

/// The longest string that can be read after either of two actions. One token more decides.
#[derive(Clone, Debug)]
pub struct Agreement {
    pub actions: [Action; 2],
    /// The first is the conflict's.
    pub tokens: Vec<Terminal>,
    /// One of the two, if not even that token can be read after it.
    pub dead_end: Option<Action>,
    /// What to do after that token, if the same tokens decide in every context.
    decision: Option<Decision>,
}

/// Stacks, each with the tokens before which the parser can have it.
type Possibilities = Vec<(StackId, Tokens)>;

/// What the proofs for one automaton share.
pub struct Prover<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    predecessors: IdVec<StateId, Vec<StateId>>,
    moves: Moves<'a>,
    stacks: Stacks,
    branches: IdVec<BranchId, Vec<(Terminal, Decision)>>,
    /// From each branch on: the longest string that two sides can read, and those sides.
    longest: IdVec<BranchId, (Vec<Terminal>, [usize; 2])>,
    /// Most tokens lead to the same stacks as many others. None where the limit does not suffice.
    known: FastMap<(Vec<Possibilities>, usize), Option<BranchId>>,
}

impl Automaton {
    /// Takes the conflicts that `limit` tokens are proved to decide for decisions.
    pub fn decide(&mut self, grammar: &Grammar, limit: usize) {
        let (mut prover, mut failures) =
            (Prover::new(grammar, self), Budget::new(STEPS_FOR_FAILURES));
        let (mut decided, mut open) = (Vec::new(), Vec::new());
        for conflict in &self.conflicts {
            let steps = STEPS_FOR_A_PROOF.min(failures.left());
            let mut budget = Budget::new(steps);
            match prover.agreement(conflict, limit, &mut budget) {
                Some(agreement) => decided.push((conflict.clone(), agreement.decision)),
                None => {
                    failures.spend(steps - budget.left());
                    open.push(conflict.clone());
                }
            }
        }
        self.decisions = Decisions { conflicts: decided, branches: prover.branches };
        self.conflicts = open;
    }
}

impl<'a> Prover<'a> {
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton) -> Self {
        let (predecessors, moves) = (automaton.predecessors(), Moves::new(grammar, automaton));
        let (stacks, branches, longest, known) = Default::default();
        Self { grammar, automaton, predecessors, moves, stacks, branches, longest, known }
    }

    /// How far any two actions of `conflict` agree, if that is proved to be under `limit` tokens.
    pub fn agreement(
        &mut self,
        conflict: &Conflict,
        limit: usize,
        budget: &mut Budget,
    ) -> Option<Agreement> {
        let mut longest: Option<Agreement> = None;
        // Each action may be followed alike, but never in the same context.
        let mut contexts = vec![vec![conflict.state]];
        while let Some(context) = contexts.pop() {
            let Some(found) = self.agree_in(&context, conflict, limit, budget) else {
                let predecessors = &self.predecessors[context[0]];
                if context.len() > WIDEST || predecessors.is_empty() || budget.left() == 0 {
                    return None;
                }
                contexts.extend(predecessors.iter().map(|&each| [&[each], &*context].concat()));
                continue;
            };
            if longest.as_ref().is_none_or(|longest| found.tokens.len() > longest.tokens.len()) {
                longest = Some(found);
            }
        }
        longest
    }

    fn agree_in(
        &mut self,
        context: &[StateId],
        Conflict { token, actions, .. }: &Conflict,
        limit: usize,
        budget: &mut Budget,
    ) -> Option<Agreement> {
        let stack = self.stacks.build(context[0], &context[1..]);
        let only = self.moves.only(*token);
        let ready = |action: &Action| match *action {
            Action::Shift(_) | Action::Accept => Some(vec![(stack, only)]),
            Action::Reduce(rule) => {
                let reduced = self.reduce_in_every_context(stack, rule, budget)?;
                self.ready_to_read(reduced.into_iter().map(|stack| (stack, only)).gather(), budget)
            }
        };
        let sides: Vec<Possibilities> = actions.iter().map(ready).collect::<Option<_>>()?;
        let stuck = sides.iter().position(Vec::is_empty);
        let root = self.branch(sides, limit, budget)?;
        let (mut tokens, mut pair) = self.longest[root].clone();
        let is_general = context.len() == 1;
        let dead_end = stuck.filter(|_| tokens.is_empty() && is_general);
        if tokens.is_empty() {
            (tokens, pair) = (vec![*token], [0, dead_end.unwrap_or(1).max(1)]);
        }
        Some(Agreement {
            actions: pair.map(|side| actions[side]),
            tokens,
            dead_end: dead_end.map(|side| actions[side]),
            decision: self.branches[root].first().map(|&(_, it)| it).filter(|_| is_general),
        })
    }

    /// What to do after each token, if fewer than `limit` can be read on two sides, and not a whole
    /// rest of a sentence.
    fn branch(
        &mut self,
        sides: Vec<Possibilities>,
        limit: usize,
        budget: &mut Budget,
    ) -> Option<BranchId> {
        let key = (sides, limit);
        if let Some(&known) = self.known.get(&key) {
            return known;
        }
        let branch = self.new_branch(&key.0, limit, budget);
        if branch.is_some() || budget.left() > 0 {
            self.known.insert(key, branch);
        }
        branch
    }

    fn new_branch(
        &mut self,
        sides: &[Possibilities],
        limit: usize,
        budget: &mut Budget,
    ) -> Option<BranchId> {
        let readable = vec_of(sides.iter().map(|side| self.readable(side)));
        let mut all = self.grammar.terminal_set();
        readable.iter().for_each(|tokens| _ = all.union_with(tokens));
        budget.spend(all.len() / 8);
        let (mut decisions, mut longest) = (Vec::new(), (Vec::new(), [0, 1]));
        for token in all.iter() {
            let mut readers = (0..sides.len()).filter(|&side| readable[side].contains(token));
            let (Some(first), second) = (readers.next(), readers.next()) else { continue };
            let Some(second) = second else {
                decisions.push((token, Decision::Take(first)));
                continue;
            };
            if token == Terminal::END || limit == 1 {
                return None;
            }
            let after =
                sides.iter().map(|side| self.read(side, token, budget)).collect::<Option<_>>()?;
            let next = self.branch(after, limit - 1, budget)?;
            decisions.push((token, Decision::Look(next)));
            let (rest, pair) = &self.longest[next];
            if rest.len() >= longest.0.len() {
                let pair = if rest.is_empty() { [first, second] } else { *pair };
                longest = ([&[token], &**rest].concat(), pair);
            }
        }
        self.longest.push(longest);
        Some(self.branches.push(decisions))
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
        ready.arrange();
        Some(ready)
    }

    fn reduce_in_every_context(
        &mut self,
        stack: StackId,
        rule: RuleId,
        budget: &mut Budget,
    ) -> Option<Vec<StackId>> {
        let left = self.grammar.rules[rule].left;
        let missing = match self.stacks.pop(stack, self.grammar.rules[rule].right.len()) {
            Ok(rest) => return Some(vec![self.stacks.goto(rest, left, self.automaton)]),
            Err(missing) => missing,
        };
        let mut origins = vec![self.stacks.frames[stack].bottom];
        for _ in 0..missing {
            let predecessors = origins.iter().flat_map(|&each| &self.predecessors[each]);
            origins = predecessors.copied().gather();
            budget.spend(origins.len()).then_some(())?;
            origins.arrange();
            origins.dedup();
        }
        let reduce = |origin| {
            let rest = self.stacks.push(None, origin);
            self.stacks.goto(rest, left, self.automaton)
        };
        Some(origins.into_iter().map(reduce).gather())
    }
}
