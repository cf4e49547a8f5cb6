//! Tables, trees, derivations and traces as text.
//!
//! Output grows linearly with what is printed: long stacks and forms are cut to their busy end.

pub mod bnf;
mod derivation;
pub mod dot;
mod excerpt;
mod lr_trace;
mod table;
mod tree;

pub use bnf::to_bnf;
pub use derivation::{Derivation, derivation};
pub(crate) use excerpt::{head, or_empty, tail};
pub(crate) use lr_trace::LrTrace;
pub use lr_trace::{Move, lr_trace};
pub use table::Table;
pub use tree::{tree_dot, tree_text};

use rightmost_automata::grammar::{Grammar, RuleId, Terminal};
pub use rightmost_automata::support::printable;

/// What a trace calls text that is no token.
pub const NO_TOKEN: &str = "$invalid";

/// A rule with its number: `(2) S → a`.
pub fn numbered(grammar: &Grammar, rule: RuleId) -> String {
    format!("({}) {}", rule.number(), grammar.spell_rule(rule))
}

/// The input that a parser has yet to read, with `$end`.
pub(crate) fn unread(grammar: &Grammar, rest: &[Terminal]) -> String {
    head(rest.iter().chain(&[Terminal::END]).map(|&token| grammar.name(token)))
}

/// Tokens with spaces between them, cut if there are many.
pub(crate) fn sentence(grammar: &Grammar, tokens: &[Terminal]) -> String {
    or_empty(head(tokens.iter().map(|&token| grammar.name(token))))
}
