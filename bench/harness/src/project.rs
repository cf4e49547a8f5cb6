//! Programs that a benchmark writes and builds as it runs: scratch crates and Bison's C parsers.

use crate::process::{Usage, measure};
use anyhow::Result;
use std::path::PathBuf;
use std::process::Command;

#[derive(Clone, Copy)]
pub enum Profile {
    Debug,
    Release,
}

impl Profile {
    pub const ALL: [Self; 2] = [Self::Debug, Self::Release];

    /// What Cargo's `--profile` takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Debug => "dev",
            Self::Release => "release",
        }
    }

    pub fn folder(self) -> &'static str {
        match self {
            Self::Debug => "debug",
            Self::Release => "release",
        }
    }
}

/// A scratch folder that holds one program, named after it. It is kept from one run to the next.
pub struct Project {
    name: String,
    folder: PathBuf,
}

impl Project {
    pub fn new(name: &str) -> Result<Self> {
        let folder = crate::repository()?.join("bench/target/scratch").join(name);
        std::fs::create_dir_all(&folder)?;
        Ok(Self { name: name.into(), folder })
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.join(name)
    }

    /// Leaves a file that has these contents untouched, so that Cargo does not rebuild it.
    pub fn write(&self, name: &str, contents: &str) -> Result<PathBuf> {
        let path = self.path(name);
        if std::fs::read_to_string(&path).ok().as_deref() != Some(contents) {
            std::fs::create_dir_all(path.parent().unwrap_or(&self.folder))?;
            std::fs::write(&path, contents)?;
        }
        Ok(path)
    }

    /// Makes it a crate with Cargo's default settings. `$ROOT` in `sections` is the repository.
    pub fn manifest(&self, sections: &str) -> Result<()> {
        let sections = sections.replace("$ROOT", &crate::repository()?.to_string_lossy());
        let package = format!("[package]\nname = \"{}\"\nedition = \"2024\"", self.name);
        self.write("Cargo.toml", &format!("{package}\n\n{sections}\n\n[workspace]\n"))?;
        Ok(())
    }

    /// A command that runs in the folder.
    pub fn command(&self, program: &str, arguments: &[&str]) -> Command {
        let mut command = Command::new(program);
        command.args(arguments).current_dir(&self.folder);
        command.env("CARGO_TARGET_DIR", self.path("target"));
        command
    }

    pub fn cargo(&self, arguments: &[&str]) -> Result<Usage> {
        measure(&mut self.command("cargo", arguments))
    }

    pub fn build(&self, profile: Profile) -> Result<Usage> {
        self.cargo(&["build", "--profile", profile.name()])
    }

    /// Where Cargo puts the program.
    pub fn binary(&self, profile: Profile) -> PathBuf {
        self.path("target").join(profile.folder()).join(&self.name)
    }

    /// Builds `parser.y` into a contestant for [`crate::Contestant::server`] that parses `input`.
    /// The grammar can include the headers in `c/`, and `lexer.c` if there is a `tokens.re`.
    pub fn bison_server(&self, input: &str) -> Result<Command> {
        self.write("server.h", include_str!("../c/server.h"))?;
        self.write("checksum.h", include_str!("../c/checksum.h"))?;
        if self.path("tokens.re").exists() {
            self.write("lexer.re", include_str!("../c/lexer.re"))?;
            measure(&mut self.command("re2c", &["--bit-vectors", "lexer.re", "-o", "lexer.c"]))?;
        }
        measure(&mut self.command("bison", &["parser.y", "-o", "parser.c"]))?;
        measure(&mut self.command("cc", &["-O3", "-DNDEBUG", "parser.c", "-o", "parser"]))?;
        let mut command = Command::new(self.path("parser"));
        command.arg(self.write("input", input)?);
        Ok(command)
    }
}
