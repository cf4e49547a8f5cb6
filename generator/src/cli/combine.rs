//! `rightmost combine`.

use super::console::Console;
use super::failure::Failure;
use super::flags::GrammarFlags;

/// Make a grammar from others: union, concat, star, substitute, intersect
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  rightmost combine union a.bnf b.bnf")]
pub struct Arguments {
    #[command(flatten)]
    flags: GrammarFlags,
    operation: String,
    grammars: Vec<std::path::PathBuf>,
}

pub fn run(_arguments: &Arguments, _console: &Console) -> Result<(), Failure> {
    todo!()
}
