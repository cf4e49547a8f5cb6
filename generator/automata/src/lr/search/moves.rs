//! What each state can do, by sets of tokens, so that one step of a search serves them all.

use crate::grammar::{Grammar, Nonterminal, RuleId, Terminal, TerminalSet};
use crate::lr::{Automaton, State, StateId};
use crate::support::{FastMap, IdVec, define_id};
use std::rc::Rc;

define_id! {
    /// A set of tokens. Equal sets have equal ids.
    pub struct Tokens;
}

pub struct StateMoves {
    /// The tokens that are shifted, and `$end` if it is accepted.
    pub readable: Tokens,
    /// The tokens with any action.
    pub expected: Tokens,
    pub reductions: Vec<(RuleId, Tokens)>,
    /// If the state does nothing but end one rule: all that tells it from others of that sort.
    pub ending: Option<Ending>,
}

pub type Ending = (Nonterminal, usize, Tokens);

pub struct Moves<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    states: IdVec<StateId, Option<Rc<StateMoves>>>,
    pub sets: IdVec<Tokens, TerminalSet>,
    ids: FastMap<TerminalSet, Tokens>,
    intersections: FastMap<(Tokens, Tokens), Option<Tokens>>,
}

impl<'a> Moves<'a> {
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton) -> Self {
        let states = IdVec::filled(None, automaton.states.len());
        let (sets, ids, intersections) = Default::default();
        Self { grammar, automaton, states, sets, ids, intersections }
    }

    pub fn of(&mut self, state: StateId) -> Rc<StateMoves> {
        if let Some(moves) = &self.states[state] {
            return moves.clone();
        }
        let moves = self.find(&self.automaton.states[state]);
        self.states[state].insert(Rc::new(moves)).clone()
    }

    pub fn only(&mut self, token: Terminal) -> Tokens {
        let mut set = self.grammar.terminal_set();
        set.insert(token);
        self.intern(set)
    }

    /// The tokens of both sets, unless there are none.
    pub fn common(&mut self, first: Tokens, second: Tokens) -> Option<Tokens> {
        if let Some(&common) = self.intersections.get(&(first, second)) {
            return common;
        }
        let mut set = self.sets[first].clone();
        set.intersect_with(&self.sets[second]);
        let common = (!set.is_empty()).then(|| self.intern(set));
        self.intersections.insert((first, second), common);
        common
    }

    fn intern(&mut self, set: TerminalSet) -> Tokens {
        *self.ids.entry(set).or_insert_with_key(|set| self.sets.push(set.clone()))
    }

    fn find(&mut self, state: &State) -> StateMoves {
        let mut expected = self.grammar.terminal_set();
        for &(token, _) in &state.shifts {
            expected.insert(token);
        }
        if state.accepts {
            expected.insert(Terminal::END);
        }
        let readable = self.intern_allowed(state, &expected);
        let mut reductions = Vec::new();
        for reduction in &state.reductions {
            expected.union_with(&reduction.lookahead);
            reductions.push((reduction.rule, self.intern_allowed(state, &reduction.lookahead)));
        }
        let ending = match reductions[..] {
            [(rule, tokens)] if state.kernel.len() == 1 && state.gotos.is_empty() => {
                let rule = &self.grammar.rules[rule];
                Some((rule.left, rule.right.len(), tokens))
            }
            _ => None,
        };
        StateMoves { readable, expected: self.intern_allowed(state, &expected), reductions, ending }
    }

    /// `tokens`, less those that `nonassoc` made an error.
    fn intern_allowed(&mut self, state: &State, tokens: &TerminalSet) -> Tokens {
        let mut allowed = tokens.clone();
        state.errors.iter().for_each(|&token| allowed.remove(token));
        self.intern(allowed)
    }
}
