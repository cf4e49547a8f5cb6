//! LR automata: items, closure, goto, lookaheads and precedence.

mod automaton;
mod items;

pub use automaton::*;
pub use items::*;

use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;
use crate::specification::Settings;

pub fn build(_grammar: &Grammar, _settings: &Settings) -> Result<Automaton, Diagnostic> {
    todo!()
}
