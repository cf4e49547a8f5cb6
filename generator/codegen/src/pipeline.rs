//! Every stage between a grammar and its parser, in order.

use crate::emit::{self, Target};
use crate::manifest;
use proc_macro2::TokenStream;
use rightmost_automata::analyse;
use rightmost_automata::diagnostic::{Diagnostics, Reported};
use rightmost_automata::source::Sources;
use rightmost_automata::tables::Tables;
use rightmost_lowering::Lowered;
use std::path::Path;

/// The source of the parser for the main file of `sources`, to which its imports are added.
#[cfg(feature = "build")]
pub fn translate(
    sources: &mut Sources,
    options: &rightmost_automata::specification::Options,
    package: Option<&Path>,
    diagnostics: &mut Diagnostics,
) -> Result<String, Reported> {
    if options.notation == Some(rightmost_automata::specification::Notation::Lalrpop) {
        return crate::lalrpop::translate(sources, options, package, diagnostics);
    }
    let lowered = rightmost_lowering::lower(sources, options, diagnostics)?;
    let module = generate(sources, lowered, Target::File, package, diagnostics)?;
    Ok(emit::print(sources, module))
}

/// The parser's module, unless the grammar has conflicts that it does not allow for.
///
/// `package` is the folder of the crate that it is for, if that is known.
pub fn generate(
    sources: &Sources,
    Lowered { specification, code }: Lowered,
    target: Target,
    package: Option<&Path>,
    diagnostics: &mut Diagnostics,
) -> Result<TokenStream, Reported> {
    #[cfg(not(feature = "tree"))]
    if let Some(place) = specification.settings.tree {
        let message = "`#[tree]` needs the feature `tree`";
        let error = rightmost_automata::diagnostic::Diagnostic::error(place, message);
        return Err(diagnostics.fail(error.help("run `cargo add rightmost --features tree`")));
    }
    let analysis = analyse(specification, diagnostics)?;
    rightmost_conflicts::judge(sources, &analysis, diagnostics)?;
    let tuning = emit::tuning(&analysis.specification, code.as_ref());
    let tables = Tables::new(&analysis.specification.grammar, &analysis.automaton, &tuning);
    Ok(emit::module(
        sources,
        &analysis,
        code.as_ref(),
        &tables,
        target,
        &manifest::runtime(package),
    ))
}
