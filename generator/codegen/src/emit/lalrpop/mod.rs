//! The file that `lalrpop_mod!` includes.

mod interface;
mod text;

use super::signature::Signature;
use super::values::Values;
use super::{Emitter, Target};
use proc_macro2::Ident;
use quote::format_ident;
use rightmost_automata::Analysis;
use rightmost_automata::source::Sources;
use rightmost_automata::specification::Specification;
use rightmost_automata::support::IdSet;
use rightmost_automata::tables::{Tables, Tuning};
use rightmost_lowering::code::Code;

/// No rule is reduced before LALRPOP would, or on another token. Without a `!` no action can tell
/// that a unit rule is bypassed.
pub fn tuning(specification: &Specification, code: &Code) -> Tuning {
    let mut tuning = super::tuning(specification, Some(code));
    if specification.grammar.error.is_some() {
        tuning.transparent = IdSet::new(specification.grammar.rules.len());
    }
    Tuning { fuse: false, exact_refusals: true, ..tuning }
}

/// `tables` are built with [`tuning`]. Without `has_token`, the user's `lalrpop-util` lacks the type
/// of the built-in lexer's tokens.
pub fn file(
    sources: &Sources,
    analysis: &Analysis,
    mut code: Code,
    tables: &Tables,
    runtime: &Ident,
    has_token: bool,
) -> String {
    let bodies = text::take_bodies(&mut code);
    // As for a macro: nothing is added for a printer.
    let (specification, target, code) = (&analysis.specification, Target::Macro, Some(&code));
    let (grammar, values) = (&specification.grammar, Values::of(specification, code));
    let signature = Signature {
        parser: format_ident!("__Parser"),
        ..Signature::of(sources, specification, code)
    };
    let emitter =
        Emitter { sources, analysis, grammar, code, target, runtime, signature, values, tables };
    let (Some(values), Some(interface)) =
        (&emitter.values, code.and_then(|it| it.lalrpop.as_ref()))
    else {
        unreachable!("a LALRPOP grammar has values and an interface")
    };
    text::print(sources, interface, emitter.lalrpop_items(values, interface, has_token), &bodies)
}
