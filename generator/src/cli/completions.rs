//! `rightmost completions`.

use super::console::Console;
use super::failure::Failure;
use clap::CommandFactory;

/// Print a script that makes a shell complete commands and flags
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  source <(rightmost completions bash)
  rightmost completions fish > ~/.config/fish/completions/rightmost.fish")]
pub struct Arguments {
    /// The shell to write it for
    shell: clap_complete::Shell,
}

pub fn run(arguments: &Arguments, console: &Console) -> Result<(), Failure> {
    // clap_complete panics if it cannot write, so it does not get the real output.
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut super::Call::command(), "rightmost", &mut script);
    console.stream(|output| output.write_all(&script))
}
