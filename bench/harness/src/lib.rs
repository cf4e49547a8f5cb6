//! What the benchmarks share: a race of contestants, Markdown tables, child processes and test data.
//!
//! Every time is CPU time, user and system together, unless it is called elapsed.

mod comparison;
mod process;
mod project;
mod race;
mod table;
pub mod yacc;

pub use comparison::Comparison;
pub use process::{Usage, measure, output};
pub use project::{Profile, Project};
pub use race::{Contestant, Results, Sample, race, wanted};
pub use table::{Table, Target, ratio, size, time};

use anyhow::{Context, Result, ensure};
use std::path::PathBuf;

/// The name of our own contestant, where there is one.
pub const OURS: &str = "Rightmost";

/// The root of the repository, somewhere in which the benchmark runs.
fn repository() -> Result<PathBuf> {
    let here = std::env::current_dir()?;
    let root = here.ancestors().find(|folder| folder.join("bench/run").exists());
    Ok(root.context("run this inside the repository")?.into())
}

/// Builds the `rightmost` command, and returns its path.
pub fn rightmost(profile: Profile) -> Result<PathBuf> {
    let target = repository()?.join("target");
    let mut cargo = std::process::Command::new("cargo");
    cargo.args(["build", "--package", "rightmost-generator", "--profile", profile.name()]);
    measure(cargo.current_dir(repository()?).env("CARGO_TARGET_DIR", &target))?;
    Ok(target.join(profile.folder()).join("rightmost"))
}

/// A real yacc grammar from the test data beside the repository.
pub fn corpus(name: &str) -> Result<PathBuf> {
    let root = std::env::var_os("RIGHTMOST_SHARED").map(PathBuf::from);
    let path = root.unwrap_or(repository()?.join("../shared")).join("corpus").join(name);
    ensure!(path.exists(), "{} is missing: set RIGHTMOST_SHARED to the test data", path.display());
    Ok(path)
}

/// The contents of the Lua files of Debian's lua-penlight and luarocks, in the order of their paths.
pub fn lua_files() -> Result<Vec<String>> {
    let mut paths = Vec::new();
    for package in ["/usr/share/lua/5.1/luarocks", "/usr/share/lua/5.1/pl"] {
        for entry in walkdir::WalkDir::new(package).sort_by_file_name() {
            paths.push(entry?.into_path());
        }
    }
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "lua"));
    paths.iter().map(|path| Ok(std::fs::read_to_string(path)?)).collect()
}
