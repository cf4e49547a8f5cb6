//! Real source files, the programs that judge them, and seeded slips in them.
//!
//! Python and Go are those that `.ci/judges` installs, and Lua is Debian's. What is missing is a
//! panic that says how to get it: no test passes by skipping.

mod judges;
mod slips;

pub use judges::{gofmt_complaints, python_complaint, python_statements};
pub use slips::{Slip, SlipKind, slips};
use std::fs;
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// The packages lua-penlight and luarocks.
    Lua,
    /// The standard library.
    Python,
    /// The standard library, the tools, and the compiler's tests, some of which are wrong.
    Go,
}

pub struct File {
    pub path: PathBuf,
    pub text: String,
}

impl Language {
    /// Its files that are UTF-8, in the order of their paths.
    pub fn files(self) -> Vec<File> {
        let (extension, folders) = match self {
            Self::Lua => ("lua", ["luarocks", "pl"].map(debian_lua).to_vec()),
            Self::Python => ("py", vec![judge("lib/python3.13")]),
            Self::Go => ("go", vec![judge("go/src"), judge("go/test")]),
        };
        let mut files = Vec::new();
        folders.iter().for_each(|folder| collect(folder, extension, &mut files));
        files
    }
}

/// A path within what `.ci/judges` installs, such as `bin/gofmt`.
fn judge(path: &str) -> PathBuf {
    let usual = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../../target/judges");
    let path = std::env::var_os("RIGHTMOST_JUDGES").map_or_else(usual, PathBuf::from).join(path);
    assert!(path.exists(), "{} is missing: run `bash .ci/judges`", path.display());
    path
}

fn debian_lua(package: &str) -> PathBuf {
    let folder = Path::new("/usr/share/lua/5.1").join(package);
    assert!(folder.exists(), "install lua-penlight and luarocks");
    folder
}

fn collect(folder: &Path, extension: &str, files: &mut Vec<File>) {
    let mut paths = Vec::from_iter(fs::read_dir(folder).unwrap().map(|it| it.unwrap().path()));
    paths.sort();
    for path in paths.into_iter().filter(|path| !path.ends_with("site-packages")) {
        if path.is_dir() {
            collect(&path, extension, files);
        } else if path.extension().is_some_and(|it| it == extension)
            && let Ok(text) = String::from_utf8(fs::read(&path).unwrap())
        {
            files.push(File { path, text });
        }
    }
}
