//! `rightmost convert`.

use super::console::{Console, is_standard_stream};
use super::failure::Failure;
use super::flags::{BudgetFlag, Format, GrammarFile};
use super::session::Session;
use rightmost_automata::specification::Notation;
use rightmost_tools::convert::{self, Request};
use rightmost_workbench::print::printable;
use rightmost_workbench::to_bnf;
use std::path::PathBuf;

/// Rewrite a .y or .bnf grammar as a .lr file, or a .pda automaton as a .bnf grammar
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  rightmost convert parser.y -o parser.lr
  rightmost convert parser.y --prefer-shift -o parser.lr
  rightmost convert palindromes.pda -o palindromes.bnf")]
pub struct Arguments {
    #[command(flatten)]
    grammar: GrammarFile,
    /// Where to write it [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Settle shift/reduce conflicts as yacc does, by writing #[prefer(shift)]
    #[arg(long)]
    prefer_shift: bool,
    #[command(flatten)]
    budget: BudgetFlag,
}

pub fn run(arguments: &Arguments, console: &Console) -> Result<(), Failure> {
    let Arguments { grammar, output, prefer_shift, budget } = arguments;
    let mut session = Session::open(grammar, Format::Text, console)?;
    if session.is_pda() {
        session.protect(output.as_deref())?;
        let grammar = session.pda_grammar(budget.get())?;
        session.show_diagnostics();
        return console.deliver(output.as_deref(), &to_bnf(&grammar));
    }
    if !matches!(session.options.notation, Some(Notation::Yacc | Notation::Bnf)) {
        let path = session.sources.main().path.display();
        return Err(Failure::Call(format!(
            "{path} needs no converting: `convert` takes .y, .bnf and .pda files"
        )));
    }
    session.protect(output.as_deref())?;
    let analysis = session.analyse()?;
    let named_after = output.iter().chain([&grammar.path]).find(|path| !is_standard_stream(path));
    let name = named_after
        .and_then(|path| path.file_stem())
        .map_or("parser".into(), |stem| stem.to_string_lossy());
    let converted = convert::convert(
        &session.sources,
        &analysis,
        &Request { name: &name, prefer_shift: *prefer_shift },
    );
    session.show_diagnostics();
    console.deliver(output.as_deref(), &converted.text)?;
    converted
        .remarks
        .iter()
        .for_each(|remark| console.tell(format_args!("note: {}\n", printable(remark))));
    Ok(())
}
