//! `rightmost show`.

use super::console::Console;
use super::failure::Failure;
use super::flags::{AnyFormat, GrammarFile};

/// Print a grammar's sets, items, table or automata
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  rightmost show sums.bnf table --algorithm slr")]
pub struct Arguments {
    #[command(flatten)]
    grammar: GrammarFile,
    #[command(flatten)]
    answer: AnyFormat,
    /// What to print
    #[arg(value_parser = ["sets", "items", "table", "automaton", "pda"])]
    what: String,
}

pub fn run(_arguments: &Arguments, _console: &Console) -> Result<(), Failure> {
    todo!()
}
