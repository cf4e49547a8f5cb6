//! Finds grammars, and the places where each release of LALRPOP puts their parsers.

use crate::Configuration;
use rightmost_codegen::lalrpop::Release;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

/// The `.lalrpop` files in and below `folder`, in order. Links are followed, but each only once.
pub fn grammars(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let (mut found, mut seen, mut pending) = (Vec::new(), Vec::new(), vec![folder.to_path_buf()]);
    while let Some(folder) = pending.pop() {
        for entry in fs::read_dir(&folder)? {
            let path = entry?.path();
            if !path.is_dir() {
                found.extend(
                    (path.extension() == Some("lalrpop".as_ref()) && path.exists()).then_some(path),
                );
                continue;
            }
            let target = path.is_symlink().then(|| path.canonicalize()).transpose()?;
            let is_known = target.as_ref().is_some_and(|target| {
                seen.contains(target)
                    || folder.canonicalize().is_ok_and(|it| it.starts_with(target))
            });
            // Cargo marks its own folder so.
            if !is_known && !path.join("CACHEDIR.TAG").exists() {
                seen.extend(target);
                pending.push(path);
            }
        }
    }
    found.sort();
    Ok(found)
}

/// The parser's file for a grammar that was found in `searched`, or else was named.
pub fn destination(
    configuration: &Configuration,
    release: Release,
    out_dir: Option<&Path>,
    searched: Option<&Path>,
    grammar: &Path,
) -> PathBuf {
    let (folder, parser) =
        (grammar.parent().unwrap_or(Path::new("")), grammar.with_extension("rs"));
    let Some(out_dir) = out_dir else { return parser };
    let within = |base: &Path| folder.strip_prefix(base).unwrap_or(folder);
    let relative = match (searched, &configuration.in_dir) {
        (Some(searched), _) if release >= Release(23) => {
            within(searched).strip_prefix("src").unwrap_or(within(searched))
        }
        (None, None) if release >= Release(23) => Path::new(""),
        (_, Some(in_dir)) => within(in_dir),
        (Some(_), None) => within(&env::current_dir().unwrap_or_default().join("src")),
        (None, None) => folder,
    };
    out_dir.join(relative).join(parser.file_name().unwrap_or_default())
}
