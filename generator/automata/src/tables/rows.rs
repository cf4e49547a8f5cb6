//! The states that the parser really has, each with one action for a token.
//!
//! Two things set them apart from the automaton's. A state that can only reduce gets no row: what
//! led to it reduces at once. And a state that would reduce by a transparent rule is merged with
//! the states which that leads to, so that `atom → product → sum` takes no steps at all.

use super::Tuning;
use crate::grammar::{Grammar, Nonterminal, RuleId, Symbol, Terminal};
use crate::lr::{Action, Automaton, Conflict, Reduction, State, StateId};
use crate::support::{Arrange, FastMap, Gather, Id, IdVec, define_id, vec_of};

/// The transparent rules of this many states at most are followed for one merged state.
const LONGEST_CHAIN: usize = 32;

define_id! {
    pub struct RowId;
}

#[derive(Clone, Copy)]
pub enum Target {
    Row(RowId),
    Reduce(RuleId),
}

#[derive(Clone, Copy)]
pub enum Cell {
    Shift(Target),
    Reduce(RuleId),
    Accept,
    Error,
}

#[derive(Default)]
pub struct Row {
    /// The state of the automaton, then those that are merged with it.
    pub members: Vec<StateId>,
    /// By terminal.
    pub actions: Vec<(Terminal, Cell)>,
    /// What to do on any other token, if not to fail.
    pub default: Option<RuleId>,
    pub gotos: Vec<(Nonterminal, Target)>,
    /// For GLR and `#[lookahead]`, by terminal: all the actions where there are several. `actions` has the first.
    pub forks: Vec<(Terminal, Vec<Cell>)>,
}

impl Row {
    #[inline(always)]
    pub fn forks_on(&self, token: Terminal) -> bool {
        !self.forks.is_empty() && self.forks.binary_search_by_key(&token, |fork| fork.0).is_ok()
    }
}

pub struct Rows {
    pub rows: IdVec<RowId, Row>,
    pub starts: Vec<RowId>,
    /// If so, there are few enough for a dense table, and none has a default.
    pub dense: bool,
}

impl Rows {
    pub fn new(grammar: &Grammar, automaton: &Automaton, tuning: &Tuning) -> Self {
        let sole_rule = |state| only_reduction(grammar, state).filter(|_| tuning.fuse);
        let sole_rules = IdVec::from_iter(automaton.states.iter().map(sole_rule));
        let needed = sole_rules.iter().filter(|rule| rule.is_none()).count();
        let room = tuning.dense_cells / (grammar.terminals.len() + 1);
        let mut builder = Builder {
            grammar,
            automaton,
            tuning,
            sole_rules,
            dense: needed <= room,
            merges_left: room.saturating_sub(needed).min(8 * needed),
            rows: IdVec::new(),
            settled: IdVec::filled(None, automaton.states.len()),
            single: IdVec::filled(None, automaton.states.len()),
            merged: FastMap::default(),
        };
        let starts = automaton.starts.iter().map(|&start| builder.single_row(start)).gather();
        let mut next = 0;
        while next < builder.rows.len() {
            builder.fill(RowId::new(next));
            next += 1;
        }
        Self { rows: builder.rows, starts, dense: builder.dense }
    }
}

/// The rule by which a state reduces, if it does nothing else. An error from `nonassoc` counts.
fn only_reduction(grammar: &Grammar, state: &State) -> Option<RuleId> {
    let [reduction] = state.reductions.as_slice() else { return None };
    let is_bare = state.shifts.is_empty() && state.errors.is_empty() && !state.accepts;
    let is_alone = is_bare && state.gotos.is_empty() && !reduction.lookahead.is_empty();
    (is_alone && !grammar.rules[reduction.rule].right.is_empty()).then_some(reduction.rule)
}

struct Builder<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    tuning: &'a Tuning,
    sole_rules: IdVec<StateId, Option<RuleId>>,
    dense: bool,
    merges_left: usize,
    rows: IdVec<RowId, Row>,
    /// The targets that do not depend on where the parser comes from.
    settled: IdVec<StateId, Option<Target>>,
    single: IdVec<StateId, Option<RowId>>,
    /// None where the states cannot be merged.
    merged: FastMap<Vec<StateId>, Option<RowId>>,
}

impl<'a> Builder<'a> {
    fn fill(&mut self, id: RowId) {
        let members = std::mem::take(&mut self.rows[id].members);
        let (automaton, head) = (self.automaton, members[0]);
        let state = &automaton.states[head];
        let commonest = state.reductions.iter().rev().max_by_key(|each| each.lookahead.len());
        let is_used = |each: &&Reduction| {
            !self.dense && !self.tuning.exact_refusals && !each.lookahead.is_empty()
        };
        let default = commonest.filter(is_used).map(|each| each.rule);

        let mut actions = Vec::with_capacity(state.shifts.len());
        for (token, action) in self.winners(state, default) {
            let (from, action) = match members.len() {
                1 => (head, action),
                _ => match self.past_transparent_rules(&members, token, action) {
                    (_, None) if self.tuning.exact_refusals => (head, action),
                    found => found,
                },
            };
            actions.push((token, self.cell(from, action)));
        }
        let forks = self.forks(head);
        for (token, cells) in &forks {
            // The default takes no token that has a conflict.
            if let Err(position) = actions.binary_search_by_key(token, |action| action.0) {
                actions.insert(position, (*token, cells[0]));
            }
        }
        let mut gotos = Vec::new();
        for &from in &members {
            for &(nonterminal, to) in &automaton.states[from].gotos {
                gotos.push((nonterminal, self.target(from, to)));
            }
        }
        if members.len() > 1 {
            gotos.arrange_by(|&(nonterminal, _)| nonterminal);
            gotos.dedup_by_key(|&mut (nonterminal, _)| nonterminal);
        }
        self.rows[id] = Row { members, actions, default, gotos, forks };
    }

    #[inline(always)]
    fn cell(&mut self, from: StateId, action: Option<Action>) -> Cell {
        match action {
            Some(Action::Shift(to)) => Cell::Shift(self.target(from, to)),
            Some(Action::Reduce(rule)) => Cell::Reduce(rule),
            Some(Action::Accept) => Cell::Accept,
            None => Cell::Error,
        }
    }

    /// The conflicts of `state` that the tables keep.
    fn kept(&self, state: StateId) -> Vec<&'a Conflict> {
        let Automaton { conflicts, decisions, states, .. } = self.automaton;
        let (open, decided) =
            (if self.tuning.forks { &conflicts[..] } else { &[] }, &decisions.conflicts);
        let open = open[open.partition_point(|each| each.state < state)..].iter();
        let decided = decided[decided.partition_point(|each| each.0.state < state)..].iter();
        let is_own = |each: &&Conflict| each.state == state;
        let own = open.take_while(is_own).chain(decided.map(|each| &each.0).take_while(is_own));
        let mut kept = vec_of(own.filter(|each| !states[state].errors.contains(&each.token)));
        kept.arrange_by(|each| each.token);
        kept
    }

    fn forks(&mut self, state: StateId) -> Vec<(Terminal, Vec<Cell>)> {
        let kept = self.kept(state);
        let cells = |Conflict { token, actions, .. }: &Conflict| {
            (*token, actions.iter().map(|&action| self.cell(state, Some(action))).gather())
        };
        kept.into_iter().map(cells).gather()
    }

    /// [`State::action`] for all tokens at once, without those that `default` takes.
    fn winners(&self, state: &State, default: Option<RuleId>) -> Vec<(Terminal, Option<Action>)> {
        let mut taken = self.grammar.terminal_set();
        let mut winners = Vec::with_capacity(state.shifts.len());
        let errors = state.errors.iter().map(|&token| (token, None));
        let accept = state.accepts.then_some((Terminal::END, Some(Action::Accept)));
        winners.extend(errors.chain(accept).filter(|&(token, _)| taken.insert(token)));
        let mut is_sorted = winners.is_empty();
        for &(token, to) in &state.shifts {
            if taken.insert(token) {
                winners.push((token, Some(Action::Shift(to))));
            }
        }
        for reduction in &state.reductions {
            if Some(reduction.rule) == default {
                taken.union_with(&reduction.lookahead);
            } else {
                let tokens = reduction.lookahead.iter().filter(|&token| taken.insert(token));
                winners.extend(tokens.map(|token| (token, Some(Action::Reduce(reduction.rule)))));
                is_sorted = false;
            }
        }
        if !is_sorted {
            winners.arrange_by(|&(token, _)| token);
        }
        winners
    }

    /// The member that ends up acting on `token`, and its action.
    fn past_transparent_rules(
        &self,
        members: &[StateId],
        token: Terminal,
        mut action: Option<Action>,
    ) -> (StateId, Option<Action>) {
        let (states, mut member) = (&self.automaton.states, members[0]);
        // Recovery asks which states shift `error` as they stand.
        while let Some(Action::Reduce(rule)) = action
            && self.tuning.transparent.contains(rule)
            && Some(token) != self.grammar.error
            && let left = Some(Symbol::from(self.grammar.rules[rule].left))
            && let Some(&next) = members.iter().find(|&&each| states[each].symbol == left)
        {
            (member, action) = (next, states[next].action(token));
        }
        (member, action)
    }

    /// What the transition `from → to` becomes.
    #[inline(always)]
    fn target(&mut self, from: StateId, to: StateId) -> Target {
        match self.settled[to] {
            Some(target) => target,
            None => self.find_target(from, to),
        }
    }

    fn find_target(&mut self, from: StateId, mut to: StateId) -> Target {
        while let Some(next) = self.sole_rules[to].and_then(|rule| self.bypass(from, rule)) {
            to = next;
        }
        let target = match self.sole_rules[to] {
            Some(rule) => Target::Reduce(rule),
            None => match self.chain(from, to) {
                Some(chain) => {
                    return Target::Row(
                        self.merged_row(chain).unwrap_or_else(|| self.single_row(to)),
                    );
                }
                None => Target::Row(self.single_row(to)),
            },
        };
        self.settled[to] = Some(target);
        target
    }

    /// Where a reduction by `rule` on top of `from` leads, if the rule is transparent.
    fn bypass(&self, from: StateId, rule: RuleId) -> Option<StateId> {
        let goto = || self.automaton.states[from].goto(self.grammar.rules[rule].left);
        self.tuning.transparent.contains(rule).then(goto)?
    }

    /// `to`, and all that its transparent rules lead to, if there is such a thing.
    fn chain(&self, from: StateId, to: StateId) -> Option<Vec<StateId>> {
        let (mut chain, mut done) = (vec![to], 0);
        while self.dense && done < chain.len().min(LONGEST_CHAIN) {
            for reduction in &self.automaton.states[chain[done]].reductions {
                let next = self.bypass(from, reduction.rule);
                chain.extend(next.filter(|next| !chain.contains(next)));
            }
            done += 1;
        }
        // A merged row has one action for a token.
        (chain.len() > 1 && chain.iter().all(|&state| self.kept(state).is_empty())).then_some(chain)
    }

    fn merged_row(&mut self, members: Vec<StateId>) -> Option<RowId> {
        if let Some(&known) = self.merged.get(&members) {
            return known;
        }
        let row = (self.merges_left > 0 && self.gotos_agree(&members)).then(|| {
            self.merges_left -= 1;
            self.rows.push(Row { members: members.clone(), ..Row::default() })
        });
        self.merged.insert(members, row);
        row
    }

    /// A merged state cannot tell which member it was when a reduction comes back to it.
    fn gotos_agree(&self, members: &[StateId]) -> bool {
        let mut targets = IdVec::filled(None, self.grammar.nonterminals.len());
        let mut gotos = members.iter().flat_map(|&member| &self.automaton.states[member].gotos);
        gotos.all(|&(nonterminal, to)| *targets[nonterminal].get_or_insert(to) == to)
    }

    fn single_row(&mut self, state: StateId) -> RowId {
        let new_row = || self.rows.push(Row { members: vec![state], ..Row::default() });
        *self.single[state].get_or_insert_with(new_row)
    }
}
