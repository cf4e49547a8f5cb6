//! Reads the files of LALRPOP 0.19 to 0.23.
//!
//! Text in; out comes a syntax tree in which Rust is only a place. Reading stops at the first
//! syntax error.

mod cursor;
mod declarations;
mod rules;
pub mod syntax;

use cursor::Cursor;
use rightmost_automata::diagnostic::{Diagnostic, Diagnostics, Reported};
use rightmost_automata::limits::Limits;
use rightmost_automata::source::SourceFile;

type Parsed<T> = Result<T, Diagnostic>;

pub fn read(
    source: &SourceFile,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> Result<syntax::File, Reported> {
    Cursor::new(source.text(), limits).file().map_err(|error| diagnostics.fail(error))
}
