//! The Rightmost parser generator: a grammar in; tables, reports and Rust out.
//!
//! Most users need only the `rightmost` crate and the `rightmost` command. What is documented here
//! is the grammar workbench, as a library; hidden items may change in any release.

#![warn(missing_docs)]

#[cfg(feature = "build")]
pub mod build;
pub mod grammar;
#[cfg(feature = "workbench")]
pub mod workbench;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
#[doc(hidden)]
pub mod conflicts;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod convert;
#[doc(hidden)]
pub mod diagnostic;
#[doc(hidden)]
pub mod emit;
#[cfg(feature = "workbench")]
#[doc(hidden)]
pub mod interpret;
#[doc(hidden)]
pub mod lexer;
#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod lower;
#[doc(hidden)]
pub mod lr;
#[doc(hidden)]
pub mod macro_entry;
#[doc(hidden)]
pub mod read;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod report;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod sample;
#[doc(hidden)]
pub mod source;
#[doc(hidden)]
pub mod specification;
#[doc(hidden)]
pub mod support;
#[doc(hidden)]
pub mod tables;
#[doc(hidden)]
pub mod warnings;

use diagnostic::{Diagnostics, Reported};
use source::Sources;
use specification::{Notation, Options, Specification};

/// A grammar with its automata. Conflicts may be left in them.
#[doc(hidden)]
pub struct Analysis {
    pub specification: Specification,
    pub automaton: lr::Automaton,
    pub lexer: Option<lexer::Lexer>,
}

/// Reads and lowers the main file of `sources`, to which its imports are added.
#[doc(hidden)]
pub fn specify(
    sources: &mut Sources,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Result<Specification, Reported> {
    match options.notation.or(Notation::of(&sources.main().path)) {
        #[cfg(feature = "build")]
        Some(Notation::Yacc) => lower::yacc::specify(sources, options, diagnostics),
        #[cfg(feature = "build")]
        Some(Notation::Bnf) => lower::bnf::specify(sources, options, diagnostics),
        _ => {
            let document = read::lr::read(sources, options, diagnostics)?;
            specify_document(&document, sources, options, diagnostics)
        }
    }
}

/// Lowers the grammar language. Mistakes in the rules do not hide those in the patterns.
fn specify_document(
    document: &read::lr::syntax::Document,
    sources: &Sources,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Result<Specification, Reported> {
    let draft = lower::lr::draft(document, sources, options, diagnostics)?;
    if let (Err(_), Some(lexicon)) = (diagnostics.check(), &draft.lexicon) {
        lexer::check_patterns(lexicon, &draft.grammar, diagnostics);
    }
    diagnostics.check().map(|()| draft)
}

/// Builds the automata of parser and lexer, and warns of what the grammar has no use for.
#[doc(hidden)]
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
    Ok(Analysis { specification, automaton, lexer })
}

/// The parser's module, unless the grammar has conflicts that it does not allow for.
#[doc(hidden)]
pub fn generate(
    sources: &Sources,
    analysis: &Analysis,
    target: emit::Target,
    diagnostics: &mut Diagnostics,
) -> Result<proc_macro2::TokenStream, Reported> {
    conflicts::judge(sources, analysis, diagnostics)?;
    Ok(emit::module(sources, analysis, target))
}
