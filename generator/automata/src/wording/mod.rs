//! The shapes of syntax errors, and the words for them.
//!
//! A shape is the token found, and the point at which the parser waits for what would finish the
//! innermost construct. That point is the best [`Lead`] among the states that would shift the
//! expected tokens. Fusing, bypassing and default reductions all leave those states alone.

pub mod examples;
mod leads;
mod nouns;
mod operators;
mod stacks;

pub use leads::{Lead, Leads};
pub use nouns::{Nouns, is_keyword};
pub use stacks::Stacks;

use crate::grammar::Grammar;

/// A grammar whose keywords are all shorter, as a calculator's are, does without the code that
/// suggests them: few of their slips can be told from names.
const TELLING_KEYWORD: usize = 4;

/// Whether a parser for `grammar` suggests keywords for near misses.
pub fn suggests_keywords(grammar: &Grammar) -> bool {
    grammar.terminals.entries().any(|(id, info)| {
        is_keyword(grammar, id)
            && info.literal.as_ref().is_some_and(|it| it.len() >= TELLING_KEYWORD)
    })
}
