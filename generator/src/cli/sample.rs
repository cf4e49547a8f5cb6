//! `rightmost sample`.

use super::console::Console;
use super::failure::Failure;
use super::flags::{Format, GrammarFile, TextOrJson};
use super::session::Session;
use super::symbols::choose_start;
use rightmost_automata::diagnostic::Diagnostic;
use rightmost_automata::grammar::{Grammar, Nonterminal, RuleId, Terminal};
use rightmost_tools::json::names;
use rightmost_tools::sample::Sampler;
use rightmost_workbench::print::printable;
use serde_json::json;

/// Print random sentences that together cover the rules
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  rightmost sample calc.lr --count 20 --seed 7
  rightmost sample sql.y | rightmost parse sql.y --tokens --lines")]
pub struct Arguments {
    #[command(flatten)]
    grammar: GrammarFile,
    #[command(flatten)]
    answer: TextOrJson,
    /// How many sentences [default: as many as it takes to cover the rules]
    #[arg(long, value_name = "N")]
    count: Option<usize>,
    /// The same seed gives the same sentences
    #[arg(long, value_name = "N", default_value_t)]
    seed: u64,
    /// The rule whose sentences they are [default: the grammar's first entry point]
    #[arg(long, value_name = "RULE")]
    start: Option<String>,
}

pub fn run(arguments: &Arguments, console: &Console) -> Result<(), Failure> {
    let mut session = Session::open(&arguments.grammar, arguments.answer.format, console)?;
    let mut specification = session.specify()?;
    let start = choose_start(&mut specification.grammar, arguments.start.as_deref())?;
    let analysis = session.build(specification)?;
    let grammar = &analysis.specification.grammar;
    let start = grammar.starts[start];
    let mut sampler =
        console.working("sampling", || Sampler::new(&analysis, start, arguments.seed));
    let next = || if arguments.count.is_some() { sampler.next() } else { sampler.next_covering() };
    let mut sentences =
        std::iter::from_fn(next).take(arguments.count.unwrap_or(usize::MAX)).peekable();
    if sentences.peek().is_none() && arguments.count != Some(0) {
        return Err(session.fail(no_sentence(grammar, start)));
    }
    let spell = |sentence: Vec<Terminal>| names(grammar, sentence);
    if arguments.answer.format == Format::Json {
        let sentences = console.working("sampling", || Vec::from_iter(sentences.map(spell)));
        let uncovered = Vec::from_iter(sampler.uncovered().into_iter().map(RuleId::number));
        let (covered, diagnostics) = (sampler.covered(), session.diagnostics_json());
        return console.print_json(&json!({
            "sentences": sentences, "covered": covered, "uncovered": uncovered, "diagnostics": diagnostics,
        }));
    }
    session.show_diagnostics();
    console.stream(|output| {
        sentences.try_for_each(|each| writeln!(output, "{}", printable(&spell(each).join(" "))))
    })?;
    if let (None, [first, others @ ..]) = (arguments.count, &sampler.uncovered()[..]) {
        let others =
            if others.is_empty() { String::new() } else { format!(" and {} more", others.len()) };
        console.warning(&format!(
            "no sentence was found for `{}`{others}: settled conflicts may rule it out",
            printable(&grammar.spell_rule(*first))
        ));
    }
    Ok(())
}

fn no_sentence(grammar: &Grammar, start: Nonterminal) -> Diagnostic {
    let start = &grammar.nonterminals[start];
    Diagnostic::error(start.place, format!("no sentence of `{}` was found", start.name))
        .note("each one needs `error`, is ruled out by settled conflicts, or is too long")
}
