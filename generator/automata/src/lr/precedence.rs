//! Decides between the actions that compete for a token, as Bison does.
//!
//! Both the finished tables and IELR(1)'s splitting go through [`Contest::enter`], so they agree.

use super::{Outcome, Reason};
use crate::grammar::{Associativity, Grammar, Precedence, Preference, RuleId, Terminal};
use crate::support::IdVec;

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
    /// Whether a rule has met the token at one level that has no associativity.
    is_tied: bool,
    /// Among those of the highest priority.
    first_reduction: Option<RuleId>,
}

/// What a deterministic parser does once the contest is over.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Winner {
    Error,
    Shift,
    /// A shift too, but Bison's IELR(1) keeps it apart, and `%expect` counts what Bison counts.
    ShiftAfterTie(RuleId),
    Reduce(RuleId),
}

impl<'a> Referee<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let level = |rule| Some(grammar.precedences[grammar.rule_precedence(rule)?].level);
        Self { grammar, rule_levels: grammar.rules.ids().map(level).collect() }
    }

    pub fn contest(&self, token: Terminal, shifts: bool) -> Contest<'_> {
        Contest {
            referee: self,
            token,
            shifts,
            is_error: false,
            is_tied: false,
            first_reduction: None,
        }
    }
}

impl Contest<'_> {
    /// Sets a reduction against the shift, if that is still there, and gives the grammar's ruling.
    /// The reduction stays unless the outcome is a shift or an error.
    pub fn enter(&mut self, rule: RuleId) -> Option<(Outcome, Reason)> {
        let ruling = if self.shifts { self.ruling(rule) } else { None };
        match ruling {
            Some((Outcome::Shift, _)) => return ruling,
            Some((Outcome::Error, _)) => (self.shifts, self.is_error) = (false, true),
            Some((Outcome::Reduce, _)) => self.shifts = false,
            None => {}
        }
        let priority = |rule: RuleId| self.referee.grammar.rules[rule].priority;
        if self.first_reduction.is_none_or(|first| priority(rule) > priority(first)) {
            self.first_reduction = Some(rule);
        }
        ruling
    }

    /// None if there is no action at all.
    pub fn winner(&self) -> Option<Winner> {
        match (self.is_error, self.shifts) {
            (true, _) => Some(Winner::Error),
            (_, true) if self.is_tied => self.first_reduction.map(Winner::ShiftAfterTie),
            (_, true) => Some(Winner::Shift),
            _ => self.first_reduction.map(Winner::Reduce),
        }
    }

    /// Precedence speaks first, and then `#[prefer]`.
    fn ruling(&mut self, rule: RuleId) -> Option<(Outcome, Reason)> {
        let Referee { grammar, rule_levels } = self.referee;
        if let Some(precedence) = grammar.terminals[self.token].precedence
            && let Some(rule_level) = rule_levels[rule]
        {
            let Precedence { level, associativity, .. } = grammar.precedences[precedence];
            match associativity {
                _ if level > rule_level => return Some((Outcome::Shift, Reason::Level)),
                _ if level < rule_level => return Some((Outcome::Reduce, Reason::Level)),
                Associativity::Right => return Some((Outcome::Shift, Reason::Associativity)),
                Associativity::Left => return Some((Outcome::Reduce, Reason::Associativity)),
                Associativity::Nonassoc => return Some((Outcome::Error, Reason::Associativity)),
                Associativity::Unspecified => self.is_tied |= grammar.rules[rule].prefer.is_none(),
            }
        }
        match grammar.rules[rule].prefer? {
            Preference::Shift => Some((Outcome::Shift, Reason::Preference)),
            // A parser that would rather reduce than accept never ends.
            Preference::Reduce if self.token == Terminal::END => None,
            Preference::Reduce => Some((Outcome::Reduce, Reason::Preference)),
        }
    }
}
