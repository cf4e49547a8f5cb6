//! What a grammar says about its conflicts.

use super::{Grammar, RuleId};
use crate::source::Place;
use crate::support::define_id;

define_id! {
    /// A name on a precedence line.
    #[doc(hidden)]
    pub struct PrecedenceId;
}

/// Where a rule's precedence comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum RulePrecedence {
    /// From its last terminal, even if that has none.
    LastTerminal,
    /// From an annotation.
    Named(PrecedenceId),
    /// It has none: `%prec` names a token without one, or `%no-default-prec` holds.
    Absent,
}

/// The side that `#[prefer]` takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum Preference {
    /// Read on.
    Shift,
    /// End the rule.
    Reduce,
}

/// A name on a precedence line.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Precedence {
    /// As the grammar spells it.
    pub name: String,
    /// The line's position among such lines; a higher one binds tighter.
    pub level: u32,
    /// The line's keyword.
    pub associativity: Associativity,
    /// The name, on its line.
    pub place: Place,
}

/// What happens between a rule and a token of one level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum Associativity {
    /// Reduce.
    Left,
    /// Shift.
    Right,
    /// A syntax error.
    Nonassoc,
    /// The conflict stays: `precedence`.
    Unspecified,
}

impl Precedence {
    /// An entry of the line at `level`.
    pub fn new(
        name: impl Into<String>,
        level: u32,
        associativity: Associativity,
        place: Place,
    ) -> Self {
        Self { name: name.into(), level, associativity, place }
    }
}

#[doc(hidden)]
impl Grammar {
    /// The precedence with which a rule meets a token.
    pub fn rule_precedence(&self, rule: RuleId) -> Option<PrecedenceId> {
        let rule = &self.rules[rule];
        match rule.precedence {
            RulePrecedence::Named(precedence) => Some(precedence),
            RulePrecedence::Absent => None,
            RulePrecedence::LastTerminal => {
                let last = rule.right.iter().rev().find_map(|symbol| symbol.terminal())?;
                self.terminals[last].precedence
            }
        }
    }
}
