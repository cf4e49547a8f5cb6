//! The formatter of the grammar language: a file in; edits to its white space out.
//!
//! It keeps the author's line breaks within a declaration, and never looks into Rust or a comment.
//! The only token that it adds is the comma after an alternative.

mod atoms;
mod layout;

use rightmost_automata::diagnostic::{Diagnostic, Diagnostics, Edit, Reported};
use rightmost_automata::source::{FileId, Place, SourceFile};
use rightmost_automata::specification::{Notation, Options};
use rightmost_syntax::native::tree::{NodeKind, Tree};
use rightmost_syntax::{file, native};

/// In the order of the file. Fails if it has a mistake of syntax, or is in another notation.
pub fn edits(
    file: &SourceFile,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Result<Vec<Edit>, Reported> {
    let notation = file::notation(file, options);
    if !matches!(notation, Notation::Native | Notation::Rust) {
        let error = Diagnostic::error(Place::START, "only the grammar language can be formatted");
        return Err(
            diagnostics.fail(error.help("name a `.lr` file, or a `.rs` file with a `grammar!`"))
        );
    }
    let trees = native::trees((FileId::MAIN, file), options, diagnostics);
    diagnostics.check()?;
    let mut edits = Vec::new();
    for tree in &trees {
        edits.extend(layout::edits(file, tree, notation == Notation::Rust));
    }

    let edited = SourceFile::new(&file.path, apply(file.text(), &edits));
    let options = Options { notation: Some(notation), ..options.clone() };
    let mut mistakes = Diagnostics::default();
    let again = native::trees((FileId::MAIN, &edited), &options, &mut mistakes);
    if mistakes.check().is_err() || outline(&trees, file) != outline(&again, &edited) {
        let error =
            Diagnostic::error(Place::START, "this file would be read differently once formatted");
        return Err(diagnostics.fail(error.note("that is a fault of the formatter")));
    }
    Ok(edits)
}

/// `text` after edits that are in order.
pub fn apply(text: &str, edits: &[Edit]) -> String {
    let (mut edited, mut done) = (String::new(), 0);
    for edit in edits {
        edited += &text[done..edit.place.range().start];
        edited += &edit.text;
        done = edit.place.range().end;
    }
    edited + &text[done..]
}

/// What formatting must not change: the kinds of the nodes, and the text of names and of Rust.
fn outline<'a>(trees: &[Tree], file: &'a SourceFile) -> Vec<(NodeKind, &'a str)> {
    let nodes = trees.iter().flat_map(|tree| &tree.nodes);
    Vec::from_iter(nodes.map(|node| match node.kind {
        NodeKind::Rust | NodeKind::Name(_) => (node.kind, &file.text()[node.place.range()]),
        kind => (kind, ""),
    }))
}
