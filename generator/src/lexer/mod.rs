//! From patterns to a minimal DFA.

use crate::diagnostic::{Diagnostics, Reported};
use crate::grammar::Grammar;
use crate::limits::Limits;
use crate::lr::Automaton;
use crate::specification::lexicon::Lexicon;

pub struct Lexer;

pub fn build(
    _lexicon: &Lexicon,
    _grammar: &Grammar,
    _automaton: &Automaton,
    _limits: &Limits,
    _diagnostics: &mut Diagnostics,
) -> Result<Lexer, Reported> {
    todo!()
}
