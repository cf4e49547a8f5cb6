//! Finds out what a package calls `rightmost`, which it may have renamed.
//!
//! Manifests are read a line at a time: a TOML crate would lengthen every build for one key.

use proc_macro2::{Ident, Span};
use std::path::{Path, PathBuf};

const PACKAGE: &str = "rightmost";

/// The folder of the package that Cargo is building.
pub fn package() -> Option<PathBuf> {
    std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from)
}

/// The features that Cargo tells a build script are on.
#[cfg(feature = "build")]
pub fn features() -> Vec<String> {
    let names = std::env::vars_os().filter_map(|(name, _)| name.into_string().ok());
    let mut features =
        Vec::from_iter(names.filter_map(|it| Some(it.strip_prefix("CARGO_FEATURE_")?.into())));
    features.sort();
    features
}

/// The name by which the package in `folder` knows the crate; without one, the crate's own.
pub fn runtime(folder: Option<&Path>) -> Ident {
    let name =
        folder.and_then(renamed).and_then(|name| syn::parse_str(&name.replace('-', "_")).ok());
    name.unwrap_or_else(|| Ident::new(PACKAGE, Span::call_site()))
}

fn renamed(folder: &Path) -> Option<String> {
    let read = |folder: &Path| std::fs::read_to_string(folder.join("Cargo.toml")).ok();
    let own = dependencies(&read(folder)?, false);
    if own.iter().any(|each| each.name == PACKAGE) {
        return None;
    }
    let workspace = folder.ancestors().filter_map(read).flat_map(|text| dependencies(&text, true));
    let inherited = Vec::from_iter(workspace.filter(|each| each.is_ours).map(|each| each.name));
    Some(own.into_iter().find(|each| each.is_ours || inherited.contains(&each.name))?.name)
}

/// All that the package in `folder`, and its workspace, say about a dependency: without blanks and
/// quotes, and with a line for each key.
#[cfg(feature = "build")]
pub fn entry(folder: &Path, name: &str) -> String {
    let read = |folder: &Path| std::fs::read_to_string(folder.join("Cargo.toml")).ok();
    let own = read(folder).unwrap_or_default();
    let is_wanted = |each: &Mention| each.name.replace('_', "-") == name;
    let lines = |mentions: Vec<Mention>| {
        String::from_iter(mentions.into_iter().filter(is_wanted).map(|each| each.text + "\n"))
    };
    let mut entry = lines(dependencies(&own, false));
    if entry.contains("workspace=true") {
        entry.extend(
            folder.ancestors().filter_map(read).map(|text| lines(dependencies(&text, true))),
        );
    }
    entry
}

/// A line about a dependency.
struct Mention {
    name: String,
    /// Whether it says `package = "rightmost"`.
    is_ours: bool,
    #[cfg(feature = "build")]
    text: String,
}

/// Those of the package's own code and tests, or those that its workspace offers.
fn dependencies(manifest: &str, of_workspace: bool) -> Vec<Mention> {
    let (mut mentions, mut table, mut open) = (Vec::new(), String::new(), None);
    for line in manifest.lines() {
        let line = line.split('#').next().unwrap_or_default().replace([' ', '\t', '"', '\''], "");
        if let Some(header) = line.strip_prefix('[').filter(|_| open.is_none()) {
            table = header.trim_end_matches(']').to_owned() + ".";
            continue;
        }
        // An inline table may go on over several lines.
        let entry = open.take().unwrap_or_else(|| table.clone()) + &line;
        if entry.matches('{').count() > entry.matches('}').count() {
            open = Some(entry);
            continue;
        }
        let Some((kind, rest)) = entry.split_once("dependencies.") else { continue };
        if line.is_empty() || kind.ends_with("build-") || (kind == "workspace.") != of_workspace {
            continue;
        }
        let mut parts = rest.split(['.', '{', ',', '}']);
        let name = parts.next().and_then(|key| key.split('=').next()).unwrap_or_default().into();
        let is_ours = parts.any(|part| part.strip_prefix("package=") == Some(PACKAGE));
        mentions.push(Mention {
            name,
            is_ours,
            #[cfg(feature = "build")]
            text: rest.into(),
        });
    }
    mentions
}
