//! The `rightmost` command.
//!
//! Each command has a module with its `Arguments` and a `run`. They share `Session`,
//! which takes a grammar through the pipeline and reports on it, and `Console`, through
//! which all output goes.

mod batch;
mod check;
mod classify;
mod combine;
mod completions;
mod console;
mod convert;
mod failure;
mod flags;
mod fmt;
mod generate;
mod grammar_output;
mod input;
mod lsp;
mod parse;
mod pda;
mod progress;
mod report;
mod sample;
mod session;
mod show;
mod symbols;
mod test;
mod transform;
mod watch;
mod workbench;

use clap::{ColorChoice, CommandFactory, FromArgMatches, Parser, Subcommand};
use console::Console;
use failure::Failure;
use rightmost_automata::support::{is_unprintable, printable_lines};
use std::process::ExitCode;

/// Runs the command that the process was called with.
pub fn main() -> ExitCode {
    rightmost_codegen::system::on_large_stack(run)
}

fn run() -> ExitCode {
    let matches = Call::command().color(color_for_clap()).try_get_matches();
    let Call { color, command } = match matches.and_then(|it| Call::from_arg_matches(&it)) {
        Ok(call) => call,
        Err(error) => return refuse(&error),
    };
    let console = &Console::new(color);
    let outcome = match &command {
        Command::Check(arguments) => check::run(arguments, console),
        Command::Generate(arguments) => generate::run(arguments, console),
        Command::Convert(arguments) => convert::run(arguments, console),
        Command::Parse(arguments) => parse::run(arguments, console),
        Command::Test(arguments) => test::run(arguments, console),
        Command::Show(arguments) => show::run(arguments, console),
        Command::Classify(arguments) => classify::run(arguments, console),
        Command::Transform(arguments) => transform::run(arguments, console),
        Command::Combine(arguments) => combine::run(arguments, console),
        Command::Sample(arguments) => sample::run(arguments, console),
        Command::Report(arguments) => report::run(arguments, console),
        Command::Fmt(arguments) => fmt::run(arguments, console),
        Command::Lsp(arguments) => lsp::run(arguments),
        Command::Completions(arguments) => completions::run(arguments, console),
    };
    outcome.map_or_else(|failure| conclude(failure, console), |()| ExitCode::SUCCESS)
}

/// Ends as clap would, unless it would repeat an argument that can steer a terminal.
fn refuse(error: &clap::Error) -> ExitCode {
    let steers = |word: std::ffi::OsString| word.to_string_lossy().contains(is_unprintable);
    if !error.use_stderr() || !std::env::args_os().any(steers) {
        error.exit();
    }
    Console::new(ColorChoice::Never).tell(printable_lines(&error.to_string()));
    ExitCode::from(2)
}

/// Says what is left to say, and gives the exit status.
fn conclude(failure: Failure, console: &Console) -> ExitCode {
    match failure {
        Failure::Fault => ExitCode::from(1),
        Failure::Call(message) => {
            console.error(&message);
            ExitCode::from(2)
        }
        Failure::ClosedPipe => ExitCode::SUCCESS,
    }
}

/// Help and usage errors are printed before the call has been read, so `--color` is looked up first.
fn color_for_clap() -> ColorChoice {
    let words = std::env::args_os().map(|word| word.to_string_lossy().into_owned());
    let words = Vec::from_iter(words.take_while(|word| word != "--"));
    let choice = |pair: &[String]| match pair[0] == "--color" {
        true => pair[1].parse().ok(),
        false => pair[1].strip_prefix("--color=")?.parse().ok(),
    };
    words.windows(2).rev().find_map(choice).unwrap_or_default()
}

/// An LR parser generator for Rust, and a workbench for grammars.
#[derive(Parser)]
#[command(
    name = "rightmost",
    bin_name = "rightmost",
    version,
    after_help = "\
A grammar is a .lr, .lalrpop, .y, .yy, .bnf or .pda file, a .rs file that holds a `grammar!`, or `-` for standard input.
Exit status: 0 fine; 1 the grammar or the input is at fault; 2 a wrong call or an unreadable file.

Examples:
  rightmost check calc.lr
  rightmost parse calc.lr --text '1 + 2 * 3'
  rightmost generate calc.lr -o src/calc.rs"
)]
struct Call {
    /// When to use colour; `auto` means on a terminal, unless NO_COLOR is set
    #[arg(long, global = true, value_name = "WHEN", default_value_t, display_order = 100)]
    color: ColorChoice,
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Check(check::Arguments),
    Generate(generate::Arguments),
    Convert(convert::Arguments),
    Parse(parse::Arguments),
    Test(test::Arguments),
    Show(show::Arguments),
    Classify(classify::Arguments),
    Transform(transform::Arguments),
    Combine(combine::Arguments),
    Sample(sample::Arguments),
    Report(report::Arguments),
    Fmt(fmt::Arguments),
    Lsp(lsp::Arguments),
    Completions(completions::Arguments),
}
