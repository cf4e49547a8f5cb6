//! LR(0) items.

use crate::grammar::{Grammar, RuleId, Symbol};
use crate::support::vec_of;
use std::borrow::Cow;

/// What an item's dot moves through.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Production {
    /// The added rule `S' → S` for the start at this position among the grammar's starts.
    Start(u32),
    Rule(RuleId),
}

/// A production, and how many of its symbols have been seen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    pub production: Production,
    pub dot: u32,
}

impl Production {
    /// The grammar's rule, unless this is an added one.
    pub fn rule(self) -> Option<RuleId> {
        match self {
            Self::Start(_) => None,
            Self::Rule(rule) => Some(rule),
        }
    }

    /// The name of the left side. An added rule's is its start's, with primes until it is new.
    pub fn left_name(self, grammar: &Grammar) -> Cow<'_, str> {
        match self {
            Self::Rule(rule) => grammar.name(grammar.rules[rule].left).into(),
            Self::Start(start) => {
                let mut name = format!("{}'", grammar.name(grammar.starts[start as usize]));
                while grammar.nonterminals.iter().any(|each| each.name == name) {
                    name.push('\'');
                }
                name.into()
            }
        }
    }

    /// The right side. An added rule's is its start alone, without `$end`.
    pub fn right(self, grammar: &Grammar) -> Cow<'_, [Symbol]> {
        match self {
            Self::Start(start) => vec![grammar.starts[start as usize].into()].into(),
            Self::Rule(rule) => grammar.rules[rule].right.as_slice().into(),
        }
    }
}

impl Item {
    /// The item with the dot before the first symbol of `rule`.
    pub fn initial(rule: RuleId) -> Self {
        Self { production: Production::Rule(rule), dot: 0 }
    }

    /// The grammar's rule, unless the production is an added one.
    pub fn rule(self) -> Option<RuleId> {
        self.production.rule()
    }

    /// The whole right side.
    pub fn right(self, grammar: &Grammar) -> Cow<'_, [Symbol]> {
        self.production.right(grammar)
    }

    /// The symbol after the dot, unless the item is complete.
    pub fn next_symbol(self, grammar: &Grammar) -> Option<Symbol> {
        self.right(grammar).get(self.dot as usize).copied()
    }

    /// The symbols that come after the [next](Self::next_symbol) one.
    pub fn rest(self, grammar: &Grammar) -> &[Symbol] {
        let rest = |rule| grammar.rules[rule].right.get(self.dot as usize + 1..);
        self.rule().and_then(rest).unwrap_or_default()
    }

    /// The item with its dot one symbol further on.
    pub fn advanced(self) -> Self {
        Self { dot: self.dot + 1, ..self }
    }

    /// As in `E → E • + T`.
    pub fn spell(self, grammar: &Grammar) -> String {
        let right = self.right(grammar);
        let mut names = vec_of(right.iter().map(|&symbol| grammar.name(symbol)));
        names.insert(self.dot as usize, "•");
        format!("{} → {}", self.production.left_name(grammar), names.join(" "))
    }
}
