//! The automaton that every construction gives.

use super::Item;
use crate::grammar::{Nonterminal, RuleId, Symbol, Terminal, TerminalSet};
use crate::specification::Algorithm;
use crate::support::{Id, IdVec, define_id};

define_id! {
    pub struct StateId;
}

/// States after precedence has had its say. Conflicts that it did not settle are still in them.
#[derive(Clone, Debug)]
pub struct Automaton {
    pub algorithm: Algorithm,
    pub states: IdVec<StateId, State>,
    /// The first state for each of the grammar's starts.
    pub starts: Vec<StateId>,
    /// One for each state and token with more than one action, in that order.
    pub conflicts: Vec<Conflict>,
    /// What precedence and `#[prefer]` decided.
    pub settlements: Vec<Settlement>,
    /// The conflicts that `#[lookahead]` decides. They are not among the others.
    pub decisions: Decisions,
}

define_id! {
    pub struct BranchId;
}

#[derive(Clone, Debug, Default)]
pub struct Decisions {
    /// In the order of their states and tokens, each with what to do after its token. There is no
    /// such answer where it takes the stack to tell too.
    pub conflicts: Vec<(Conflict, Option<Decision>)>,
    /// What to do after each token that some action lets the parser read, in their order.
    pub branches: IdVec<BranchId, Vec<(Terminal, Decision)>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decision {
    /// Only the action at this position among the conflict's is left.
    Take(usize),
    /// The next token has to be seen.
    Look(BranchId),
}

#[derive(Clone, Debug)]
pub struct State {
    /// The symbol that leads here; none for a first state.
    pub symbol: Option<Symbol>,
    /// In order.
    pub kernel: Vec<Item>,
    /// For each kernel item, the tokens that can follow its rule here, precedence aside. LR(0) and
    /// SLR(1) states have those of LALR(1), though their reductions do not use them.
    pub kernel_lookaheads: Vec<TerminalSet>,
    /// By terminal.
    pub shifts: Vec<(Terminal, StateId)>,
    /// By nonterminal.
    pub gotos: Vec<(Nonterminal, StateId)>,
    /// By rule.
    pub reductions: Vec<Reduction>,
    /// Tokens that `nonassoc` made an error, which beats every other action and any default.
    pub errors: Vec<Terminal>,
    /// Whether `$end` is accepted here. In conflicts that counts as its shift.
    pub accepts: bool,
}

#[derive(Clone, Debug)]
pub struct Reduction {
    pub rule: RuleId,
    pub lookahead: TerminalSet,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Action {
    Accept,
    Shift(StateId),
    Reduce(RuleId),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    pub state: StateId,
    pub token: Terminal,
    /// Two or more: the shift first, then the reductions by rule.
    pub actions: Vec<Action>,
}

/// A choice between shifting `token` and reducing by `rule` that the grammar made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settlement {
    pub state: StateId,
    pub token: Terminal,
    pub rule: RuleId,
    pub outcome: Outcome,
    pub reason: Reason,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Shift,
    Reduce,
    Error,
}

impl Outcome {
    /// As in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Shift => "shift",
            Self::Reduce => "reduce",
            Self::Error => "error",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    Level,
    Associativity,
    Preference,
    /// Over another reduction.
    Priority,
}

/// Unresolved conflicts, as Bison counts them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ConflictCounts {
    /// One for each state and token with a shift and any number of reductions.
    pub shift_reduce: usize,
    /// For each state and token, one for every reduction after the first.
    pub reduce_reduce: usize,
}

impl Action {
    /// As in a textbook's table: `s3`, `r2`, `acc`.
    pub fn code(&self) -> String {
        match self {
            Self::Accept => "acc".into(),
            Self::Shift(target) => format!("s{}", target.index()),
            Self::Reduce(rule) => format!("r{}", rule.number()),
        }
    }
}

impl Automaton {
    /// Whether some state has several actions on a token.
    pub fn has_forks(&self) -> bool {
        !self.conflicts.is_empty() || !self.decisions.conflicts.is_empty()
    }

    pub fn conflict_counts(&self) -> ConflictCounts {
        let mut counts = ConflictCounts::default();
        for conflict in &self.conflicts {
            let shifts = usize::from(!matches!(conflict.actions[0], Action::Reduce(_)));
            counts.shift_reduce += shifts;
            counts.reduce_reduce += conflict.actions.len() - shifts - 1;
        }
        counts
    }

    /// For each state, those with a shift or a goto to it, in order.
    pub fn predecessors(&self) -> IdVec<StateId, Vec<StateId>> {
        let mut predecessors = IdVec::filled(Vec::new(), self.states.len());
        for (id, state) in self.states.entries() {
            for (_, target) in state.transitions() {
                predecessors[target].push(id);
            }
        }
        predecessors
    }
}

impl State {
    /// Every action on `token`: the shift first, then the reductions by rule.
    pub fn actions(&self, token: Terminal) -> impl Iterator<Item = Action> + '_ {
        let shift = match self.accepts && token == Terminal::END {
            true => Some(Action::Accept),
            false => self.shift(token).map(Action::Shift),
        };
        let reductions = self.reductions.iter().filter(move |each| each.lookahead.contains(token));
        let allowed = !self.errors.contains(&token);
        let all = shift.into_iter().chain(reductions.map(|each| Action::Reduce(each.rule)));
        all.filter(move |_| allowed)
    }

    /// The action of a deterministic parser: a shift wins, then the earlier rule.
    pub fn action(&self, token: Terminal) -> Option<Action> {
        self.actions(token).next()
    }

    pub fn shift(&self, token: Terminal) -> Option<StateId> {
        let found = self.shifts.binary_search_by_key(&token, |&(each, _)| each);
        found.ok().map(|index| self.shifts[index].1)
    }

    pub fn goto(&self, nonterminal: Nonterminal) -> Option<StateId> {
        let found = self.gotos.binary_search_by_key(&nonterminal, |&(each, _)| each);
        found.ok().map(|index| self.gotos[index].1)
    }

    /// The shift or the goto on `symbol`.
    pub fn successor(&self, symbol: Symbol) -> Option<StateId> {
        match symbol {
            Symbol::Terminal(terminal) => self.shift(terminal),
            Symbol::Nonterminal(nonterminal) => self.goto(nonterminal),
        }
    }

    /// The shifts, then the gotos.
    pub fn transitions(&self) -> impl Iterator<Item = (Symbol, StateId)> + '_ {
        let shifts = self.shifts.iter().map(|&(terminal, target)| (terminal.into(), target));
        shifts.chain(self.gotos.iter().map(|&(nonterminal, target)| (nonterminal.into(), target)))
    }
}
