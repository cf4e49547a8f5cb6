//! `rightmost check`.

use super::console::Console;
use super::failure::Failure;
use super::flags::{Format, GrammarFile, TextOrJson};
use super::session::Session;
use serde_json::json;

/// Report a grammar's mistakes, conflicts and figures
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  rightmost check calc.lr
  rightmost check parser.y --algorithm ielr --format json")]
pub struct Arguments {
    #[command(flatten)]
    grammar: GrammarFile,
    #[command(flatten)]
    answer: TextOrJson,
    /// Count conflicts without searching for examples and fixes
    #[arg(long)]
    no_examples: bool,
    /// Check again whenever the grammar or one of its imports changes
    #[arg(long)]
    watch: bool,
}

pub fn run(arguments: &Arguments, console: &Console) -> Result<(), Failure> {
    let once = || check(arguments, console);
    if arguments.watch { super::watch::watch(&arguments.grammar, console, once) } else { once() }
}

fn check(arguments: &Arguments, console: &Console) -> Result<(), Failure> {
    let format = arguments.answer.format;
    let mut session = Session::open(&arguments.grammar, format, console)?;
    let analysis = session.analyse()?;
    let verdict = console.working("explaining the conflicts", || {
        crate::conflicts::judge(&session.sources, &analysis, &mut session.diagnostics)
    });
    let algorithm = analysis.automaton.algorithm;
    let rules = analysis.specification.grammar.rules.len();
    let states = analysis.automaton.states.len();
    if format == Format::Json {
        console.print_json(&json!({
            "algorithm": algorithm.name(),
            "rules": rules,
            "states": states,
            "diagnostics": session.diagnostics_json(),
        }))?;
    } else {
        console.print(session.diagnostics.render(&session.sources, console.output_style))?;
        console.print(format_args!("{}: {rules} rules, {states} states\n", algorithm.title()))?;
    }
    verdict.map_err(|_| Failure::Fault)
}
