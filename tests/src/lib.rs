//! What the tests share.

pub mod command;
pub mod glr;
pub mod grammars;
pub mod lexing;
pub mod transcript;
pub mod trees;

use rightmost_automata::diagnostic::{Diagnostics, Style};
use rightmost_automata::source::{SourceFile, Sources};
use rightmost_automata::specification::{Options, Specification};
use rightmost_lowering::Lowered;
use std::path::PathBuf;

/// The root of the repository.
pub fn repository() -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("..")
}

/// A path in the test data beside the repository. It must exist: no test passes by skipping.
pub fn shared(path: &str) -> PathBuf {
    let root = std::env::var_os("RIGHTMOST_SHARED").map(PathBuf::from);
    let path = root.unwrap_or(repository().join("../shared")).join(path);
    assert!(path.exists(), "{} is missing", path.display());
    path
}

/// A grammar that must be free of errors; the extension of `name` gives its notation.
pub fn lowered(name: &str, text: &str) -> Lowered {
    let (mut sources, mut diagnostics) =
        (Sources::new(SourceFile::new(name, text)), Diagnostics::default());
    let result = rightmost_lowering::lower(&mut sources, &Options::default(), &mut diagnostics);
    result.unwrap_or_else(|_| panic!("{}", diagnostics.render(&sources, Style::Plain)))
}

/// As [`lowered`], without the Rust.
pub fn specification(name: &str, text: &str) -> Specification {
    lowered(name, text).specification
}
