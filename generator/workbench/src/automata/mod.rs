//! The pushdown automata of a grammar, and the finite automaton of a right-linear one.

mod finite;
mod pushdown;

pub use finite::FiniteAutomaton;
pub(crate) use finite::is_right_linear;
pub use pushdown::{Direction, Pushdown, Tuple};

use crate::print::printable;

/// `{a, b}`.
fn set<'a>(members: impl IntoIterator<Item = &'a str>) -> String {
    format!("{{{}}}", printable(&Vec::from_iter(members).join(", ")))
}
