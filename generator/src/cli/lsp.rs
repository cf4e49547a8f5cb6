//! `rightmost lsp`.

use super::failure::Failure;

/// Serve grammars to an editor, by the Language Server Protocol on standard input and output
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  rightmost lsp --stdio")]
pub struct Arguments {
    /// Changes nothing, as there is no other channel; some editors pass it
    #[arg(long)]
    stdio: bool,
}

/// As the protocol asks, the status is 1 unless the editor said `shutdown` first.
pub fn run(_: &Arguments) -> Result<(), Failure> {
    let is_orderly = rightmost_server::serve(&mut std::io::stdin().lock(), std::io::stdout());
    if is_orderly { Ok(()) } else { Err(Failure::Fault) }
}
