//! Generates parsers from build.rs.
//!
//! ```no_run
//! # use rightmost_codegen as rightmost;
//! fn main() -> Result<(), rightmost::build::Error> {
//!     rightmost::build::compile("src/calc.lr")
//! }
//! ```
//!
//! The crate then says `rightmost::include_grammar!("calc");` where it wants the module.

pub use rightmost_automata::limits::Limit;
pub use rightmost_automata::specification::Algorithm;

use crate::manifest::package;
use crate::pipeline::translate;
use crate::system::{is_same_file, on_large_stack, write_whole};
use rightmost_automata::diagnostic::{Diagnostics, Style};
use rightmost_automata::source::Sources;
use rightmost_automata::specification::Options;
use rightmost_automata::support::{printable, printable_lines};
use rightmost_syntax::file::{self, FileError};
use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

/// Generates the parser of a `.lr`, `.y` or `.bnf` file, for `include_grammar!` to find under the
/// file's stem. This is [`Builder::compile`] with no options.
///
/// # Errors
///
/// If the grammar has mistakes or conflicts, or a file cannot be read or written.
pub fn compile(grammar: impl AsRef<Path>) -> Result<(), Error> {
    Builder::new().compile(grammar)
}

/// Options for generating a parser. They override what the grammar says.
///
/// ```no_run
/// # use rightmost_codegen as rightmost;
/// use rightmost::build::{Algorithm, Builder, Limit};
///
/// Builder::new().algorithm(Algorithm::Lr1).limit(Limit::States, 500_000).compile("src/sql.y")?;
/// # Ok::<(), rightmost::build::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use = "nothing is generated until `compile` is called"]
pub struct Builder {
    options: Options,
    output: Option<PathBuf>,
}

impl Builder {
    /// A builder with no options set.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the table construction.
    pub fn algorithm(mut self, algorithm: Algorithm) -> Self {
        self.options.algorithm = Some(algorithm);
        self
    }

    /// Raises or lowers a limit.
    pub fn limit(mut self, limit: Limit, value: usize) -> Self {
        self.options.limits.set(limit, value);
        self
    }

    /// Reads each character of a `.bnf` rule as a symbol, as in `S -> aSb`.
    pub fn compact(mut self, compact: bool) -> Self {
        self.options.compact = compact;
        self
    }

    /// Writes to `file` instead of `<stem>.rs`, and creates its folder if need be.
    ///
    /// A relative path starts at `OUT_DIR`: `output("v2/calc.rs")` goes with
    /// `include_grammar!("v2/calc")`.
    pub fn output(mut self, file: impl Into<PathBuf>) -> Self {
        self.output = Some(file.into());
        self
    }

    /// Generates the parser of a grammar file, whose path is relative to the package.
    ///
    /// The output is written whole or not at all. Cargo is told of the grammar's warnings, and to
    /// run the script again when the grammar or a file that it imports changes.
    ///
    /// # Errors
    ///
    /// If the grammar has mistakes or conflicts, or a file cannot be read or written.
    pub fn compile(&self, grammar: impl AsRef<Path>) -> Result<(), Error> {
        let grammar = grammar.as_ref();
        let compile = || {
            let destination = self.destination(grammar)?;
            let code = self.generate(grammar, &destination)?;
            warn_of_overwriting(grammar, &destination, &code);
            write(&destination, &code)
        };
        on_large_stack(compile).map_err(|cause| Error { grammar: grammar.into(), cause })
    }

    fn destination(&self, grammar: &Path) -> Result<PathBuf, String> {
        let after_grammar =
            || Path::new(grammar.file_name().unwrap_or_default()).with_extension("rs");
        let file = self.output.clone().unwrap_or_else(after_grammar);
        match std::env::var_os("OUT_DIR") {
            Some(folder) => Ok(Path::new(&folder).join(file)),
            None if file.is_absolute() => Ok(file),
            None => Err("OUT_DIR is not set: call this from build.rs, \
                         or give `Builder::output` an absolute path"
                .into()),
        }
    }

    /// The parser's source, or else the report.
    fn generate(&self, grammar: &Path, destination: &Path) -> Result<String, String> {
        rerun_if_changed(grammar);
        let main = file::load_with(grammar, &self.options).map_err(|error| match error {
            FileError::Faulty { sources, diagnostic } => diagnostic.render(&sources, Style::Plain),
            FileError::Unreadable { .. } => error.to_string(),
        })?;
        let notation = Some(file::notation(&main, &self.options));
        let options =
            Options { notation, features: crate::manifest::features(), ..self.options.clone() };
        let (mut sources, mut diagnostics) = (Sources::new(main), Diagnostics::default());
        let code = translate(&mut sources, &options, package().as_deref(), &mut diagnostics);
        sources.files.iter().skip(1).for_each(|import| rerun_if_changed(&import.path));
        let report = diagnostics.render(&sources, Style::Plain);
        let Ok(code) = code else { return Err(report) };
        if let Some(file) = sources.files.iter().find(|file| is_same_file(&file.path, destination))
        {
            return Err(format!("the output would overwrite the grammar {}", file.path.display()));
        }
        report.trim_end().lines().for_each(|line| println!("cargo::warning={line}"));
        Ok(code)
    }
}

/// Only the process knows what this run of the script has written: `OUT_DIR` holds older files too.
fn warn_of_overwriting(grammar: &Path, destination: &Path, code: &str) {
    static WRITTEN: Mutex<Vec<(PathBuf, PathBuf)>> = Mutex::new(Vec::new());
    let mut written = WRITTEN.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some((earlier, _)) = written.iter().rfind(|(_, file)| is_same_file(file, destination))
        && std::fs::read(destination).is_ok_and(|bytes| bytes != code.as_bytes())
    {
        let name = Path::new(destination.file_name().unwrap_or_default());
        let [earlier, grammar, name] = [earlier, grammar, name].map(Path::display);
        let warning = format!(
            "the parser of {grammar} overwrites that of {earlier} in {name}: \
             give one another file with `Builder::output`"
        );
        println!("cargo::warning={}", printable(&warning));
    }
    written.push((grammar.into(), destination.into()));
}

fn write(path: &Path, code: &str) -> Result<(), String> {
    let folder = path.parent().map_or(Ok(()), std::fs::create_dir_all);
    let written = folder.and_then(|()| write_whole(path, code));
    written.map_err(|error| format!("cannot write {}: {error}", path.display()))
}

fn rerun_if_changed(path: &Path) {
    // A line break would start another instruction. Without it the path names no file, which Cargo
    // takes as always changed.
    println!("cargo::rerun-if-changed={}", path.to_string_lossy().replace('\n', " "));
}

/// Why no parser was generated.
///
/// `Debug` gives the same readable report as `Display`, so `?` in `main` and `unwrap` both show it.
pub struct Error {
    grammar: PathBuf,
    cause: String,
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (grammar, cause) = (self.grammar.display(), self.cause.trim_end());
        let message = format!("cannot generate a parser from {grammar}\n\n{cause}");
        formatter.write_str(&printable_lines(&message))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl std::error::Error for Error {}
