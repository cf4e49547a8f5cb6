//! `rightmost parse`.

use super::console::Console;
use super::failure::Failure;
use super::flags::{AnyFormat, GrammarFile};

/// Try a grammar on an input, with no compiling and no actions
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  rightmost parse calc.lr --text '1 + 2 * 3'")]
pub struct Arguments {
    #[command(flatten)]
    grammar: GrammarFile,
    #[command(flatten)]
    answer: AnyFormat,
}

pub fn run(_arguments: &Arguments, _console: &Console) -> Result<(), Failure> {
    todo!()
}
