//! From syntax trees to a specification: names are resolved, shorthands expanded, mistakes found.
//!
//! A layer of `rightmost-generator`. Only what that crate documents is stable.

#[cfg(feature = "all-notations")]
pub mod bnf;
pub mod code;
mod effects;
#[cfg(feature = "all-notations")]
pub mod lalrpop;
pub mod native;
#[cfg(feature = "all-notations")]
pub mod yacc;

use code::Code;
use rightmost_automata::diagnostic::{Diagnostic, Diagnostics, Reported};
use rightmost_automata::source::{Place, Sources};
use rightmost_automata::specification::{Notation, Options, Specification};

/// Everything that a grammar's files say, checked.
pub struct Lowered {
    pub specification: Specification,
    /// None for `.y` and `.bnf` files.
    pub code: Option<Code>,
}

/// Reads and lowers the main file of `sources`, to which its imports are added.
pub fn lower(
    sources: &mut Sources,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Result<Lowered, Reported> {
    #[cfg(feature = "all-notations")]
    let without_code = |specification| Lowered { specification, code: None };
    match options.notation.or(Notation::of(&sources.main().path)) {
        #[cfg(feature = "all-notations")]
        Some(Notation::Yacc) => yacc::specify(sources, options, diagnostics).map(without_code),
        #[cfg(feature = "all-notations")]
        Some(Notation::Bnf) => bnf::specify(sources, options, diagnostics).map(without_code),
        #[cfg(feature = "all-notations")]
        Some(Notation::Lalrpop) => lalrpop::lower(sources, options, diagnostics)
            .map(|(specification, code)| Lowered { specification, code: Some(code) }),
        Some(Notation::Pda) => {
            let error = Diagnostic::error(Place::START, "this is an automaton, not a grammar");
            Err(diagnostics.fail(error.help("`rightmost convert` makes a grammar of it")))
        }
        _ => {
            let document = rightmost_syntax::native::read(sources, options, diagnostics)?;
            native::lower(&document, sources, options, diagnostics)
        }
    }
}

/// As [`lower`], for those who write no Rust.
pub fn specify(
    sources: &mut Sources,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Result<Specification, Reported> {
    Ok(lower(sources, options, diagnostics)?.specification)
}
