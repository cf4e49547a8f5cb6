//! `rightmost lsp`.

use super::failure::Failure;
use std::path::PathBuf;

/// Serve grammars to an editor, by the Language Server Protocol on standard input and output
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  rightmost lsp --stdio
  rightmost lsp --language lua.lr")]
pub struct Arguments {
    /// Serve files in the language of this grammar instead
    #[arg(long, value_name = "GRAMMAR")]
    language: Option<PathBuf>,
    /// The `pub` rule of such a file [default: the first]
    #[arg(long, value_name = "RULE", requires = "language")]
    start: Option<String>,
    /// Changes nothing, as there is no other channel; some editors pass it
    #[arg(long)]
    stdio: bool,
}

/// As the protocol asks, the status is 1 unless the editor said `shutdown` first.
pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    let (input, output) = (&mut std::io::stdin().lock(), std::io::stdout());
    let is_orderly = match &arguments.language {
        Some(grammar) => {
            grammar.metadata().map_err(|error| Failure::unreadable(grammar, &error))?;
            rightmost_server::serve_language(grammar, arguments.start.as_deref(), input, output)
        }
        None => rightmost_server::serve(input, output),
    };
    if is_orderly { Ok(()) } else { Err(Failure::Fault) }
}
