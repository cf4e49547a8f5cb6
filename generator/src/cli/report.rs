//! `rightmost report`.

use super::console::{Console, protect};
use super::failure::Failure;
use super::flags::{Format, GrammarFile};
use super::input::{InputFlags, Tokenizer};
use super::session::Session;
use rightmost_automata::Analysis;
use rightmost_tools::html::{self, Run};
use rightmost_tools::interpret::{GlrOptions, Interpreter};
use std::path::PathBuf;

/// Write a web page on which to explore a grammar, its conflicts and a parse
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  rightmost report calc.lr -o calc.html
  rightmost report calc.lr --text '1 + 2 * 3' -o calc.html")]
pub struct Arguments {
    #[command(flatten)]
    grammar: GrammarFile,
    #[command(flatten)]
    flags: InputFlags,
    /// Where to write the page [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub fn run(arguments: &Arguments, console: &Console) -> Result<(), Failure> {
    let Arguments { grammar, flags, output } = arguments;
    let mut session = Session::open(grammar, Format::Text, console)?;
    let mut specification = session.specify()?;
    session.protect(output.as_deref())?;
    let start = flags.reading.choose_start(&mut specification)?;
    let tokenizer = Tokenizer::new(&specification, &flags.reading, &session);
    let input = flags.is_given().then(|| flags.load(grammar)).transpose()?;
    input.iter().try_for_each(|input| protect("input", &input.name, output.as_deref()))?;
    let input = input.map(|input| tokenizer.decode(input));
    let analysis = session.build(specification)?;
    session.show_diagnostics();
    if !analysis.specification.settings.glr {
        session.warn_of_conflicts(&analysis);
    }
    let warning = tokenizer.shortcoming.filter(|_| input.is_some());
    warning.iter().for_each(|warning| console.warning(warning));
    let page = console.working("making the page", || {
        let run = input.as_ref().map(|input| {
            let outcome = tokenizer.parse(&interpreter(&analysis), start, input, false);
            Run { name: &input.name, text: input.text(), start, outcome, warning }
        });
        html::page(&session.sources, &session.options, &analysis, run.as_ref())
    });
    console.deliver(output.as_deref(), &page)
}

/// The parser that would be generated. Of a GLR parse, the page shows the run that wins.
fn interpreter(analysis: &Analysis) -> Interpreter<'_> {
    match analysis.specification.settings.glr {
        true => Interpreter::plain_glr(analysis, GlrOptions::default()),
        false => Interpreter::new(analysis),
    }
}
