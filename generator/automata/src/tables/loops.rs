//! Whether a parser could go on for ever without reading.
//!
//! That takes a cycle (`A ⇒+ A`) or hidden left recursion (`A ⇒+ B A …` with `B` nullable), whose
//! conflicts were settled the wrong way; or a rule that reads the end of the input.

use crate::grammar::{Grammar, Recursion, Shape, Terminal};
use crate::lr::Automaton;

pub fn may_loop(grammar: &Grammar, automaton: &Automaton) -> bool {
    if automaton.states.iter().any(|state| state.symbol == Some(Terminal::END.into())) {
        return true;
    }
    if !automaton.has_forks() && automaton.settlements.is_empty() {
        return false;
    }
    Recursion::of(grammar, Shape::Left).is_hidden()
        || Recursion::of(grammar, Shape::Alone).links().next().is_some()
}
