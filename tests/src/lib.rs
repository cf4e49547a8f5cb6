//! What the tests share.

pub mod command;
pub mod grammars;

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
