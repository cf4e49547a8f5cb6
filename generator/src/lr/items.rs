//! LR(0) items.

use crate::grammar::RuleId;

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
