//! `rightmost sample`.

use super::console::Console;
use super::failure::Failure;
use super::flags::{GrammarFile, TextOrJson};

/// Print random sentences that together cover the rules
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  rightmost sample calc.lr --count 20 --seed 7")]
pub struct Arguments {
    #[command(flatten)]
    grammar: GrammarFile,
    #[command(flatten)]
    answer: TextOrJson,
    /// How many sentences
    #[arg(long, value_name = "N")]
    count: Option<usize>,
    /// The same seed gives the same sentences
    #[arg(long, value_name = "N", default_value_t)]
    seed: u64,
}

pub fn run(_arguments: &Arguments, _console: &Console) -> Result<(), Failure> {
    todo!()
}
