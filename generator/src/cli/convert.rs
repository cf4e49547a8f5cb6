//! `rightmost convert`.

use super::console::{Console, is_standard_stream};
use super::failure::Failure;
use super::flags::{BudgetFlag, Format, GrammarFile};
use super::session::Session;
use rightmost_automata::specification::Notation;
use rightmost_syntax::yacc::{self, syntax::Dialect};
use rightmost_tools::convert::{self, Request};
use rightmost_workbench::print::printable;
use rightmost_workbench::to_bnf;
use std::path::PathBuf;

/// Rewrite a .lalrpop, .y or .bnf grammar as a .lr file, or a .pda automaton as a .bnf grammar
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
    /// The .l file of a grmtools grammar, whose actions are then kept [default: the one beside it]
    #[arg(long, value_name = "FILE")]
    lexer: Option<PathBuf>,
    #[command(flatten)]
    budget: BudgetFlag,
}

pub fn run(arguments: &Arguments, console: &Console) -> Result<(), Failure> {
    let Arguments { grammar, output, prefer_shift, budget, .. } = arguments;
    let mut session = Session::open(grammar, Format::Text, console)?;
    if session.is_pda() {
        session.protect(output.as_deref())?;
        let grammar = session.pda_grammar(budget.get())?;
        session.show_diagnostics();
        return console.deliver(output.as_deref(), &to_bnf(&grammar));
    }
    if !matches!(session.options.notation, Some(Notation::Yacc | Notation::Bnf | Notation::Lalrpop))
    {
        let path = session.sources.main().path.display();
        return Err(Failure::Call(format!(
            "{path} needs no converting: `convert` takes .lalrpop, .y, .bnf and .pda files"
        )));
    }
    session.protect(output.as_deref())?;
    let analysis = session.analyse()?;
    let named_after = output.iter().chain([&grammar.path]).find(|path| !is_standard_stream(path));
    let name = named_after
        .and_then(|path| path.file_stem())
        .map_or("parser".into(), |stem| stem.to_string_lossy());
    let lexer = lexer(arguments, &session)?;
    let request = Request { name: &name, prefer_shift: *prefer_shift, lexer: lexer.as_deref() };
    let mut converted = match session.options.notation {
        Some(Notation::Lalrpop) => {
            session.stage("converting", |sources, options, diagnostics| {
                convert::lalrpop::convert(sources, &options.limits, &request, diagnostics)
            })?
        }
        _ => convert::convert(&session.sources, &analysis, &request),
    };
    if lexer.is_some() || session.options.notation == Some(Notation::Lalrpop) {
        converted.remarks.extend(convert::shortcoming(&converted.text, &session.options));
    }
    session.show_diagnostics();
    console.deliver(output.as_deref(), &converted.text)?;
    converted
        .remarks
        .iter()
        .for_each(|remark| console.tell(format_args!("note: {}\n", printable(remark))));
    Ok(())
}

/// The `.l` file that was named, or else the one beside a grmtools grammar.
fn lexer(arguments: &Arguments, session: &Session) -> Result<Option<String>, Failure> {
    let is_grmtools = session.options.notation == Some(Notation::Yacc)
        && yacc::read(session.sources.main(), &mut Default::default())
            .is_ok_and(|file| file.dialect == Dialect::Grmtools);
    let path = match (&arguments.lexer, arguments.grammar.path.with_extension("l")) {
        (Some(_), _) if !is_grmtools => {
            return Err(Failure::Call("`--lexer` is for a grammar of grmtools".into()));
        }
        (Some(named), _) => named.clone(),
        (None, beside) if is_grmtools && beside.is_file() => beside,
        _ => return Ok(None),
    };
    super::console::protect("lexer", &path, arguments.output.as_deref())?;
    std::fs::read_to_string(&path).map(Some).map_err(|error| Failure::unreadable(&path, &error))
}
