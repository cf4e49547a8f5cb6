//! Real Lua files, and seeded slips of one token in them.

use lua_example::{code_of, lua};
use std::collections::BTreeSet;
use std::fs;
use std::ops::Range;
use std::path::PathBuf;
use std::process::Command;

pub struct File {
    pub path: PathBuf,
    pub code: Vec<u8>,
}

/// A file with one token deleted, inserted or replaced.
pub struct Slip<'a> {
    pub file: &'a File,
    /// The bytes of the file that were replaced; none for an insertion.
    pub span: Range<usize>,
    pub code: Vec<u8>,
}

/// The `.lua` files of Debian's lua-penlight and luarocks, each once.
pub fn files() -> Vec<File> {
    let listing = Command::new("dpkg").args(["-L", "lua-penlight", "luarocks"]).output().unwrap();
    assert!(listing.status.success(), "install lua-penlight and luarocks");
    let listing = String::from_utf8(listing.stdout).unwrap();
    let paths =
        listing.lines().map(PathBuf::from).filter(|path| path.extension() == Some("lua".as_ref()));
    let paths = BTreeSet::from_iter(paths.map(|path| path.canonicalize().unwrap()));
    let read = |path| File { code: code_of(&fs::read(&path).unwrap()).to_vec(), path };
    paths.into_iter().map(read).collect()
}

/// Slips without end. Every token of the files is as likely to be hit, or to be the one put in.
/// Some of the results are still Lua.
pub fn slips(files: &[File], seed: u64) -> impl Iterator<Item = Slip<'_>> {
    let tokens = files
        .iter()
        .flat_map(|file| lua::tokens(&file.code).flatten().map(move |(_, span)| (file, span)));
    let tokens = Vec::from_iter(tokens);
    let mut random = fastrand::Rng::with_seed(seed);
    std::iter::repeat_with(move || {
        let (file, hit) = random.choice(&tokens).unwrap().clone();
        let (donor, other) = random.choice(&tokens).unwrap().clone();
        let (span, text) = match random.u8(..3) {
            0 => (hit, &[][..]),
            1 => (hit.start..hit.start, &donor.code[other]),
            _ => (hit, &donor.code[other]),
        };
        let code = [&file.code[..span.start], text, &file.code[span.end..]].join(&b' ');
        Slip { file, span, code }
    })
}
