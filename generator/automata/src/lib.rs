//! From a [`Specification`] to automata and tables. Nothing here knows Rust's syntax or opens a file.
//!
//! A layer of `rightmost-generator`. Only what that crate documents is stable.

pub mod diagnostic;
#[warn(missing_docs)]
pub mod grammar;
pub mod lexer;
pub mod limits;
pub mod lr;
#[cfg(feature = "tree")]
pub mod shapes;
pub mod source;
pub mod specification;
pub mod support;
pub mod tables;
mod warnings;
pub mod wording;

use diagnostic::{Diagnostics, Reported};
use specification::Specification;

/// A grammar with its automata. Conflicts may be left in them.
pub struct Analysis {
    pub specification: Specification,
    pub automaton: lr::Automaton,
    pub lexer: Option<lexer::Lexer>,
}

// An editor analyses on one thread and answers on another.
const _: fn(&Analysis) -> &(dyn Send + Sync) = |analysis| analysis;

/// Builds the automata of parser and lexer, warns of what the grammar has no use for, and runs the
/// examples of its messages.
pub fn analyse(
    specification: Specification,
    diagnostics: &mut Diagnostics,
) -> Result<Analysis, Reported> {
    let Specification { grammar, settings, lexicon, .. } = &specification;
    let automaton = lr::build(grammar, settings).map_err(|error| diagnostics.fail(error))?;
    warnings::check(&specification, &automaton, diagnostics);
    let lexer = lexicon
        .as_ref()
        .map(|lexicon| lexer::build(lexicon, grammar, &automaton, &settings.limits, diagnostics))
        .transpose()?;
    let mut analysis = Analysis { specification, automaton, lexer };
    let claims = wording::examples::claims(&analysis, diagnostics)?;
    analysis.specification.grammar.wording.claims = claims;
    Ok(analysis)
}
