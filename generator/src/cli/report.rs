//! `rightmost report`.

use super::console::Console;
use super::failure::Failure;
use super::flags::GrammarFile;

/// Write a page on which to explore a grammar
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  rightmost report calc.lr -o calc.html")]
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
