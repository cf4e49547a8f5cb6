//! Decides between the actions that compete for a token, as Bison does.
//!
//! Both the finished tables and IELR(1)'s splitting go through [`Contest::enter`], so they agree.

use super::{Outcome, Reason};
use crate::grammar::{Associativity, Grammar, Preference, RuleId, Terminal};
use crate::support::IdVec;
use std::cmp::Ordering;

/// What the grammar says about conflicts.
pub struct Referee<'a> {
    grammar: &'a Grammar,
    rule_levels: IdVec<RuleId, Option<u32>>,
}

/// The actions on one token in one state, as reductions join them in the order of their rules.
pub struct Contest<'a> {
    referee: &'a Referee<'a>,
    token: Terminal,
    /// Whether there is a shift that no reduction has removed.
    pub shifts: bool,
    /// Whether `nonassoc` has made the token an error.
    pub is_error: bool,
    first_reduction: Option<RuleId>,
}

/// What a deterministic parser does once the contest is over.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Winner {
    Error,
    Shift,
    Reduce(RuleId),
}

impl<'a> Referee<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let level = |rule| Some(grammar.precedences[grammar.rule_precedence(rule)?].level);
        Self { grammar, rule_levels: grammar.rules.ids().map(level).collect() }
    }

    pub fn contest(&self, token: Terminal, shifts: bool) -> Contest<'_> {
        Contest { referee: self, token, shifts, is_error: false, first_reduction: None }
    }

    fn by_precedence(&self, rule: RuleId, token: Terminal) -> Option<(Outcome, Reason)> {
        let token = &self.grammar.precedences[self.grammar.terminals[token].precedence?];
        Some(match (token.level.cmp(&self.rule_levels[rule]?), token.associativity) {
            (Ordering::Greater, _) => (Outcome::Shift, Reason::Level),
            (Ordering::Less, _) => (Outcome::Reduce, Reason::Level),
            (_, Associativity::Right) => (Outcome::Shift, Reason::Associativity),
            (_, Associativity::Left) => (Outcome::Reduce, Reason::Associativity),
            (_, Associativity::Nonassoc) => (Outcome::Error, Reason::Associativity),
            (_, Associativity::Unspecified) => return None,
        })
    }

    fn by_preference(&self, rule: RuleId, token: Terminal) -> Option<(Outcome, Reason)> {
        match self.grammar.rules[rule].prefer? {
            Preference::Shift => Some((Outcome::Shift, Reason::Preference)),
            // A parser that would rather reduce than accept never ends.
            Preference::Reduce if token == Terminal::END => None,
            Preference::Reduce => Some((Outcome::Reduce, Reason::Preference)),
        }
    }
}

impl Contest<'_> {
    /// Sets a reduction against the shift, if that is still there, and gives the grammar's ruling.
    /// The reduction stays unless the outcome is a shift or an error.
    pub fn enter(&mut self, rule: RuleId) -> Option<(Outcome, Reason)> {
        let Self { referee, token, .. } = *self;
        let ruling = match self.shifts {
            true => {
                referee.by_precedence(rule, token).or_else(|| referee.by_preference(rule, token))
            }
            false => None,
        };
        match ruling {
            Some((Outcome::Shift, _)) => return ruling,
            Some((Outcome::Error, _)) => (self.shifts, self.is_error) = (false, true),
            Some((Outcome::Reduce, _)) => self.shifts = false,
            None => {}
        }
        self.first_reduction.get_or_insert(rule);
        ruling
    }

    /// None if there is no action at all.
    pub fn winner(&self) -> Option<Winner> {
        match (self.is_error, self.shifts) {
            (true, _) => Some(Winner::Error),
            (_, true) => Some(Winner::Shift),
            _ => self.first_reduction.map(Winner::Reduce),
        }
    }
}
