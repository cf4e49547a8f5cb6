//! Reading and lowering the grammar language.

mod expansion;
mod files;
mod hostile;
mod lexing;
mod messages;
mod rust;
mod skim;
mod tables;
mod trees;

use rightmost_automata::diagnostic::{Diagnostics, Style};
use rightmost_automata::source::{SourceFile, Sources};
use rightmost_automata::specification::{Options, Specification};
use std::path::Path;

/// The specification, if there is one, and all that there is to say about the grammar.
fn lower(path: impl AsRef<Path>, text: &str) -> (Option<Specification>, String) {
    let mut sources = Sources::new(SourceFile::new(path.as_ref(), text));
    let mut diagnostics = Diagnostics::default();
    let result = rightmost_lowering::specify(&mut sources, &Options::default(), &mut diagnostics);
    assert_eq!(result.is_ok(), diagnostics.check().is_ok(), "{text}");
    (result.ok(), diagnostics.render(&sources, Style::Plain))
}

fn spelled_rules(specification: &Specification) -> Vec<String> {
    let grammar = &specification.grammar;
    grammar.rules.ids().map(|rule| grammar.spell_rule(rule)).collect()
}
