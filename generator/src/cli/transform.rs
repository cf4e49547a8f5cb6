//! `rightmost transform`.

use super::console::Console;
use super::failure::Failure;
use super::flags::GrammarFile;

/// Rewrite a grammar into a normal form
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  rightmost transform sums.bnf --to cnf")]
pub struct Arguments {
    #[command(flatten)]
    grammar: GrammarFile,
    /// The form to reach
    #[arg(long)]
    to: String,
}

pub fn run(_arguments: &Arguments, _console: &Console) -> Result<(), Failure> {
    todo!()
}
