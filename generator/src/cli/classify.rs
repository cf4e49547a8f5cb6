//! `rightmost classify`.

use super::console::Console;
use super::failure::Failure;
use super::flags::{GrammarFile, TextOrJson};

/// List the classes that a grammar belongs to
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  rightmost classify sums.bnf")]
pub struct Arguments {
    #[command(flatten)]
    grammar: GrammarFile,
    #[command(flatten)]
    answer: TextOrJson,
}

pub fn run(_arguments: &Arguments, _console: &Console) -> Result<(), Failure> {
    todo!()
}
