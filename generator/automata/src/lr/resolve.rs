//! Makes an [`Automaton`] of a unresolved: gives reductions their tokens, applies precedence, and lists
//! the conflicts that are left.

use super::item_table::ItemTable;
use super::lr0::{Core, Cores};
use super::precedence::Referee;
use super::unresolved::Unresolved;
use super::{
    Action, Automaton, Conflict, Item, Outcome, Production, Reason, Reduction, Settlement, State,
    StateId,
};
use crate::grammar::{Grammar, RuleId, Sets, Terminal, TerminalSet, Usefulness};
use crate::specification::Algorithm;
use crate::support::IdVec;

pub struct Resolver<'a> {
    pub grammar: &'a Grammar,
    pub usefulness: &'a Usefulness,
    pub items: &'a ItemTable,
    pub cores: &'a Cores,
    pub referee: &'a Referee<'a>,
}

/// The tokens on which a construction reduces.
enum ReduceOn {
    Anything(TerminalSet),
    Follow(Sets),
    Lookahead,
}

impl Resolver<'_> {
    /// The states keep their numbers. Those after `S' → S $end` are still there, but cut off.
    pub fn automaton(&self, algorithm: Algorithm, unresolved: &Unresolved) -> Automaton {
        let reduce_on = self.reduce_on(algorithm);
        let mut automaton = Automaton {
            algorithm,
            states: IdVec::new(),
            starts: unresolved.nodes.ids().take(self.grammar.starts.len()).collect(),
            conflicts: Vec::new(),
            settlements: Vec::new(),
            decisions: Default::default(),
        };
        for (id, node) in unresolved.nodes.entries() {
            let core = &self.cores[node.core];
            let mut state = self.state(core, unresolved, id);
            for &(rule, slot) in &core.reductions {
                let lookahead =
                    reduce_on.tokens(self.grammar, rule, unresolved.lookahead(id, slot));
                state.reductions.push(Reduction { rule, lookahead: lookahead.clone() });
            }
            let contested = core.contested(state.reductions.iter().map(|each| &each.lookahead));
            for token in contested.iter() {
                self.settle(&mut state, id, token, &mut automaton);
            }
            automaton.states.push(state);
        }
        automaton
    }

    fn reduce_on(&self, algorithm: Algorithm) -> ReduceOn {
        match algorithm {
            Algorithm::Lr0 => {
                let mut all = self.grammar.terminal_set();
                self.grammar.terminals.ids().for_each(|terminal| _ = all.insert(terminal));
                ReduceOn::Anything(all)
            }
            Algorithm::Slr => ReduceOn::Follow(Sets::of_useful(self.grammar, self.usefulness)),
            Algorithm::Lalr | Algorithm::Ielr | Algorithm::Lr1 => ReduceOn::Lookahead,
        }
    }

    /// A state without its reductions.
    fn state(&self, core: &Core, unresolved: &Unresolved, id: StateId) -> State {
        let targets = &unresolved.nodes[id].targets;
        let (shift_targets, goto_targets) = targets.split_at(targets.len() - core.gotos.len());
        let mut shifts = Vec::with_capacity(shift_targets.len());
        for terminal in core.shifts.iter() {
            shifts.push((terminal, shift_targets[shifts.len()]));
        }
        let mut state = State {
            symbol: core.symbol,
            kernel: core.kernel.iter().map(|&item| self.items.entries[item].item).collect(),
            kernel_lookaheads: unresolved.kernel_lookaheads(id, core).collect(),
            shifts,
            gotos: core.gotos.iter().copied().zip(goto_targets.iter().copied()).collect(),
            reductions: Vec::with_capacity(core.reductions.len()),
            errors: Vec::new(),
            accepts: false,
        };
        // From here on the added rule is the textbook's: `$end` is its lookahead, and not shifted.
        if let Item { production: Production::Start(_), dot } = state.kernel[0] {
            state.kernel_lookaheads[0].insert(Terminal::END);
            if dot == 1 {
                state.accepts = true;
                state.shifts.remove(0);
            }
        }
        state
    }

    /// Takes the actions that lose on `token` out of `state`, and notes why, and what is left.
    fn settle(&self, state: &mut State, id: StateId, token: Terminal, automaton: &mut Automaton) {
        let shift = state.action(token).filter(|action| !matches!(action, Action::Reduce(_)));
        let mut contest = self.referee.contest(token, shift.is_some());
        let mut actions = Vec::new();
        for Reduction { rule, lookahead } in &mut state.reductions {
            if !lookahead.contains(token) {
                continue;
            }
            let rule = *rule;
            if let Some((outcome, reason)) = contest.enter(rule) {
                automaton.settlements.push(Settlement { state: id, token, rule, outcome, reason });
                if outcome != Outcome::Reduce {
                    lookahead.remove(token);
                    continue;
                }
            }
            actions.push(Action::Reduce(rule));
        }
        let priority = |action: &Action| match *action {
            Action::Reduce(rule) => self.grammar.rules[rule].priority,
            Action::Shift(_) | Action::Accept => 0,
        };
        let highest = actions.iter().map(priority).max().unwrap_or(0);
        if actions.iter().any(|action| priority(action) < highest) {
            actions.retain(|action| priority(action) == highest);
            for Reduction { rule, lookahead } in &mut state.reductions {
                if actions.contains(&Action::Reduce(*rule)) {
                    let (rule, outcome, reason) = (*rule, Outcome::Reduce, Reason::Priority);
                    automaton.settlements.push(Settlement {
                        state: id,
                        token,
                        rule,
                        outcome,
                        reason,
                    });
                } else {
                    lookahead.remove(token);
                }
            }
        }
        match shift {
            Some(shift) if contest.shifts => actions.insert(0, shift),
            Some(Action::Accept) => state.accepts = false,
            Some(_) => _ = state.shifts.remove(state.shifts.partition_point(|each| each.0 < token)),
            None => {}
        }
        if contest.is_error {
            state.errors.push(token);
        }
        if actions.len() > 1 {
            automaton.conflicts.push(Conflict { state: id, token, actions });
        }
    }
}

impl ReduceOn {
    fn tokens<'a>(
        &'a self,
        grammar: &Grammar,
        rule: RuleId,
        lookahead: &'a TerminalSet,
    ) -> &'a TerminalSet {
        match self {
            Self::Anything(all) => all,
            Self::Follow(sets) => &sets.follow[grammar.rules[rule].left],
            Self::Lookahead => lookahead,
        }
    }
}
