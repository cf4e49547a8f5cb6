//! `rightmost generate`.

use super::console::{Console, is_standard_stream};
use super::failure::Failure;
use super::flags::{Format, GrammarFile};
use super::session::Session;
use rightmost_automata::specification::Notation;
use rightmost_codegen::translate;
use std::path::{Path, PathBuf};

/// Write a grammar's parser as Rust source
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  rightmost generate calc.lr -o src/calc.rs
  rightmost generate calc.lr -o src/calc.rs --check")]
pub struct Arguments {
    #[command(flatten)]
    grammar: GrammarFile,
    /// Where to write it [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write nothing, and fail unless FILE is up to date
    #[arg(long, requires = "output")]
    check: bool,
}

pub fn run(arguments: &Arguments, console: &Console) -> Result<(), Failure> {
    if arguments.check && arguments.output.as_deref().is_some_and(is_standard_stream) {
        return Err(Failure::Call("`--check` needs a file, not standard output".into()));
    }
    let mut session = Session::open(&arguments.grammar, Format::Text, console)?;
    // The package of a LALRPOP grammar says which release of LALRPOP it is for.
    let path = std::path::absolute(&arguments.grammar.path).unwrap_or_default();
    let package = path.ancestors().find(|folder| folder.join("Cargo.toml").exists());
    let package = package.filter(|_| session.options.notation == Some(Notation::Lalrpop));
    let code = session.stage("generating the parser", |sources, options, diagnostics| {
        translate(sources, options, package, diagnostics)
    })?;
    session.protect(arguments.output.as_deref())?;
    session.show_diagnostics();
    match arguments.output.as_deref() {
        Some(path) if arguments.check => compare(path, &code, console),
        path => console.deliver(path, &code),
    }
}

fn compare(path: &Path, code: &str, console: &Console) -> Result<(), Failure> {
    let problem = match std::fs::read(path) {
        // Git may have changed the line breaks.
        Ok(bytes) if String::from_utf8_lossy(&bytes).lines().eq(code.lines()) => return Ok(()),
        Ok(_) => "is out of date",
        Err(error) if error.kind() == std::io::ErrorKind::NotFound => "does not exist",
        Err(error) => return Err(Failure::unreadable(path, &error)),
    };
    console.error(&format!("{} {problem}: generate it without `--check`", path.display()));
    Err(Failure::Fault)
}
