//! The pushdown automata of a grammar, and the finite automaton of a right-linear one.

mod finite;
mod pushdown;

pub use finite::FiniteAutomaton;
pub(crate) use finite::is_right_linear;
pub use pushdown::{Direction, Pushdown};

use crate::grammar::{Grammar, Terminal};
use crate::workbench::print::printable;

/// The terminals that some rule uses.
fn alphabet(grammar: &Grammar) -> Vec<Terminal> {
    let mut used = grammar.terminal_set();
    for symbol in grammar.rules.iter().flat_map(|rule| &rule.right) {
        symbol.terminal().map(|terminal| used.insert(terminal));
    }
    used.iter().collect()
}

/// `{a, b}`.
fn set<'a>(members: impl IntoIterator<Item = &'a str>) -> String {
    format!("{{{}}}", printable(&Vec::from_iter(members).join(", ")))
}
