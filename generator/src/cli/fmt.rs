//! `rightmost fmt`.

use super::console::{Console, is_standard_stream};
use super::failure::Failure;
use super::flags::{Format, GrammarFlags};
use super::session::Session;
use rightmost_automata::diagnostic::{Diagnostic, Footer};
use rightmost_automata::specification::Notation;
use rightmost_codegen::system::write_whole;
use rightmost_tools::format;
use std::path::{Path, PathBuf};

/// Of the changes that `--check` would make to a file, so many are shown.
const SHOWN_EDITS: usize = 8;

/// Format .lr files, and the `grammar!` blocks of .rs files
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  rightmost fmt calc.lr src/main.rs
  rightmost fmt --check src/*.lr")]
pub struct Arguments {
    /// The files to rewrite; `-` formats standard input to standard output
    #[arg(value_name = "FILE", required = true, value_hint = clap::ValueHint::FilePath)]
    files: Vec<PathBuf>,
    /// Write nothing, and fail unless every file is formatted
    #[arg(long)]
    check: bool,
    #[command(flatten)]
    flags: GrammarFlags,
}

/// A file that fails does not keep the others from being formatted.
pub fn run(arguments: &Arguments, console: &Console) -> Result<(), Failure> {
    let mut outcome = Ok(());
    for path in &arguments.files {
        match (format_file(path, arguments, console), &outcome) {
            (Ok(()), _) | (Err(Failure::Fault), Err(_)) => {}
            (Err(failure), Err(Failure::Call(earlier))) => {
                console.error(earlier);
                outcome = Err(failure);
            }
            (failure, _) => outcome = failure,
        }
    }
    outcome
}

fn format_file(path: &Path, arguments: &Arguments, console: &Console) -> Result<(), Failure> {
    let mut session = Session::open_path(path, &arguments.flags, Format::Text, &[], console)?;
    // A text is taken for BNF for want of any other sign, and a part of a grammar may give none.
    if arguments.flags.notation.or(Notation::of(path)).is_none()
        && session.options.notation == Some(Notation::Bnf)
    {
        session.options.notation = Some(Notation::Native);
    }
    let mut edits = session.stage("formatting", |sources, options, diagnostics| {
        format::edits(sources.main(), options, diagnostics)
    })?;
    if arguments.check {
        let Some(first) = edits.first() else { return Ok(()) };
        let mut error = Diagnostic::error(first.place, "this file is not formatted");
        edits.truncate(SHOWN_EDITS);
        error.footers.push(Footer::Fix { title: "`rightmost fmt` rewrites it".into(), edits });
        return Err(session.fail(error));
    }
    let cannot_write = |cause: &dyn std::fmt::Display| {
        Failure::Call(format!("cannot write {}: {cause}", path.display()))
    };
    let edited =
        session.sources.main().edited(edits.iter().map(|edit| (edit.place.range(), &*edit.text)));
    let bytes = edited.ok_or_else(|| cannot_write(&"its encoding cannot hold the result"))?;
    match is_standard_stream(path) {
        true => console.stream(|output| output.write_all(&bytes)),
        false if edits.is_empty() => Ok(()),
        false => write_whole(path, bytes).map_err(|error| cannot_write(&error)),
    }
}
