//! LALRPOP's options.

use std::env;
use std::path::PathBuf;

/// Says where grammars are, where their parsers go, and how to generate them.
#[derive(Clone, Debug, Default)]
pub struct Configuration {
    pub(crate) in_dir: Option<PathBuf>,
    pub(crate) out_dir: Option<PathBuf>,
    pub(crate) features: Option<Vec<String>>,
    pub(crate) colors: Option<bool>,
    pub(crate) force: bool,
    pub(crate) tells_cargo: bool,
    pub(crate) is_quiet: bool,
}

impl Configuration {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the folder that [`process`](Self::process) searches, to which outputs are relative.
    pub fn set_in_dir<P: Into<PathBuf>>(&mut self, dir: P) -> &mut Self {
        self.in_dir = Some(dir.into());
        self
    }

    /// Sets the folder for the parsers. For a folder of grammars the default is `OUT_DIR`; for a
    /// single file it is the grammar's own folder.
    pub fn set_out_dir<P: Into<PathBuf>>(&mut self, dir: P) -> &mut Self {
        self.out_dir = Some(dir.into());
        self
    }

    /// Reads from `src`, and writes to `OUT_DIR`.
    pub fn use_cargo_dir_conventions(&mut self) -> &mut Self {
        self.out_dir = cargo_out_dir();
        self.set_in_dir("src")
    }

    /// Reads from the current folder, and writes there.
    pub fn generate_in_source_tree(&mut self) -> &mut Self {
        self.set_in_dir(".").set_out_dir(".")
    }

    /// Sets the features that `#[cfg]` sees, in place of Cargo's.
    pub fn set_features<I: IntoIterator<Item = String>>(&mut self, iterable: I) -> &mut Self {
        self.features = Some(iterable.into_iter().collect());
        self
    }

    /// Generates a parser even if nothing has changed since the last time.
    pub fn force_build(&mut self, val: bool) -> &mut Self {
        self.force = val;
        self
    }

    /// Tells Cargo to run the script again when a grammar changes, and so no longer at any change.
    pub fn emit_rerun_directives(&mut self, val: bool) -> &mut Self {
        self.tells_cargo = val;
        self
    }

    /// Colours reports.
    pub fn always_use_colors(&mut self) -> &mut Self {
        self.colors = Some(true);
        self
    }

    /// Leaves reports plain.
    pub fn never_use_colors(&mut self) -> &mut Self {
        self.colors = Some(false);
        self
    }

    /// Colours reports on a terminal, which is the default.
    pub fn use_colors_if_tty(&mut self) -> &mut Self {
        self.colors = None;
        self
    }

    /// Prints nothing.
    pub fn log_quiet(&mut self) -> &mut Self {
        self.is_quiet = true;
        self
    }

    /// Prints the name of each grammar and its warnings, which is the default.
    pub fn log_info(&mut self) -> &mut Self {
        self.is_quiet = false;
        self
    }

    /// As [`log_info`](Self::log_info).
    pub fn log_verbose(&mut self) -> &mut Self {
        self.log_info()
    }

    /// As [`log_info`](Self::log_info).
    pub fn log_debug(&mut self) -> &mut Self {
        self.log_info()
    }

    /// Has no effect: each action always names its line in the grammar.
    pub fn emit_comments(&mut self, _val: bool) -> &mut Self {
        self
    }

    /// Has no effect on the layout of the generated file.
    pub fn emit_whitespace(&mut self, _val: bool) -> &mut Self {
        self
    }

    /// Has no effect: `rightmost report` writes a report on a grammar.
    pub fn emit_report(&mut self, _val: bool) -> &mut Self {
        self
    }

    /// Has no effect: a macro that expands without end is recognised by its growing arguments.
    pub fn set_macro_recursion_limit(&mut self, _val: u16) -> &mut Self {
        self
    }

    /// Has no effect: there is only one kind of parser to test.
    pub fn unit_test(&mut self) -> &mut Self {
        self
    }
}

pub fn cargo_out_dir() -> Option<PathBuf> {
    env::var_os("OUT_DIR").map(PathBuf::from)
}
