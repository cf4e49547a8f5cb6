//! What the tests share.

pub mod command;
pub mod glr;
pub mod grammars;
pub mod lexing;
pub mod transcript;

use rightmost_generator::diagnostic::{Diagnostics, Style};
use rightmost_generator::source::{SourceFile, Sources};
use rightmost_generator::specification::{Options, Specification};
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
pub fn specification(name: &str, text: &str) -> Specification {
    let (mut sources, mut diagnostics) =
        (Sources::new(SourceFile::new(name, text)), Diagnostics::default());
    let result = rightmost_generator::specify(&mut sources, &Options::default(), &mut diagnostics);
    result.unwrap_or_else(|_| panic!("{}", diagnostics.render(&sources, Style::Plain)))
}
