//! What a user pays at build time, beside LALRPOP, in crates with Cargo's default settings.

mod calculator;
mod java;
mod rebuild;

use anyhow::Result;
use harness::Project;

const LALRPOP_RUNTIME: &str =
    "[dependencies]\nlalrpop-util = { version = '0.23.2', features = ['lexer', 'unicode'] }";

fn main() -> Result<()> {
    calculator::report()?;
    rebuild::report()
}

#[derive(Clone, Copy, Debug)]
enum Tool {
    Rightmost,
    Lalrpop,
    /// The crate for LALRPOP, with only its manifest changed.
    Swapped,
}

impl Tool {
    const ALL: [Self; 2] = [Self::Rightmost, Self::Lalrpop];

    fn name(self) -> &'static str {
        match self {
            Self::Rightmost | Self::Swapped => harness::OURS,
            Self::Lalrpop => "LALRPOP",
        }
    }

    /// A crate that is set up as the tool's quick start says.
    fn project(self, name: &str) -> Result<Project> {
        let project = Project::new(&format!("{name}-{self:?}").to_lowercase())?;
        match self {
            Self::Rightmost => project.manifest("[dependencies]\nrightmost.path = '$ROOT'")?,
            Self::Lalrpop | Self::Swapped => {
                let (runtime, generator) = match self {
                    Self::Lalrpop => ("", "'0.23.2'"),
                    _ => (
                        "rightmost = { path = '$ROOT', default-features = false }",
                        "{ package = 'rightmost-lalrpop', path = '$ROOT/generator/lalrpop' }",
                    ),
                };
                project.manifest(&format!(
                    "{LALRPOP_RUNTIME}\n{runtime}\n[build-dependencies]\nlalrpop = {generator}"
                ))?;
                project.write("build.rs", "fn main() { lalrpop::process_src().unwrap() }")?;
            }
        }
        Ok(project)
    }
}
