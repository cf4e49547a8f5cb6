//! `rightmost convert`.

use super::console::Console;
use super::failure::Failure;
use super::flags::GrammarFile;

/// Rewrite a .y or .bnf grammar as a .lr file
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  rightmost convert parser.y -o parser.lr")]
pub struct Arguments {
    #[command(flatten)]
    grammar: GrammarFile,
    /// Where to write it [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<std::path::PathBuf>,
}

pub fn run(_arguments: &Arguments, _console: &Console) -> Result<(), Failure> {
    todo!()
}
