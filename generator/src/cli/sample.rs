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
use rightmost_tools::typist::Typist;
use rightmost_workbench::print::printable;
use serde_json::json;

/// Print random sentences that together cover the rules
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  rightmost sample calc.lr --count 20 --seed 7
  rightmost sample python.lr --text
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
    /// Print text that the grammar's lexer reads, in place of the names of tokens
    #[arg(long)]
    text: bool,
}

pub fn run(arguments: &Arguments, console: &Console) -> Result<(), Failure> {
    let mut session = Session::open(&arguments.grammar, arguments.answer.format, console)?;
    let mut specification = session.specify()?;
    let start = choose_start(&mut specification.grammar, arguments.start.as_deref())?;
    let analysis = session.build(specification)?;
    let grammar = &analysis.specification.grammar;
    let typist = arguments
        .text
        .then(|| Typist::new(&analysis).ok_or_else(|| session.fail(no_lexer(grammar))));
    let typist = typist.transpose()?;
    let text = |sentence: &[Terminal]| typist.as_ref()?.text_from(start, sentence);
    let has_text = |sentence: &[Terminal]| !arguments.text || text(sentence).is_some();
    let start = grammar.starts[start];
    let mut sampler = console
        .working("sampling", || Sampler::new(&analysis, start, arguments.seed).only(&has_text));
    let next = || if arguments.count.is_some() { sampler.next() } else { sampler.next_covering() };
    let mut sentences =
        std::iter::from_fn(next).take(arguments.count.unwrap_or(usize::MAX)).peekable();
    if sentences.peek().is_none() && arguments.count != Some(0) {
        return Err(session.fail(no_sentence(grammar, start, arguments.text)));
    }
    let spell = |sentence: Vec<Terminal>| names(grammar, sentence);
    if arguments.answer.format == Format::Json {
        let sentences = console.working("sampling", || Vec::from_iter(sentences));
        let texts = arguments.text.then(|| Vec::from_iter(sentences.iter().map(|it| text(it))));
        let sentences = Vec::from_iter(sentences.into_iter().map(spell));
        let uncovered = Vec::from_iter(sampler.uncovered().into_iter().map(RuleId::number));
        let (covered, diagnostics) = (sampler.covered(), session.diagnostics_json());
        let mut answer = json!({
            "sentences": sentences, "covered": covered, "uncovered": uncovered, "diagnostics": diagnostics,
        });
        if let Some(texts) = texts {
            answer["texts"] = texts.into();
        }
        return console.print_json(&answer);
    }
    session.show_diagnostics();
    console.stream(|output| {
        sentences.try_for_each(|each| match text(&each) {
            // A blank line follows a text that has line breaks of its own.
            Some(text) if text.contains('\n') && !text.ends_with('\n') => {
                writeln!(output, "{text}\n")
            }
            Some(text) => writeln!(output, "{text}"),
            None => writeln!(output, "{}", printable(&spell(each).join(" "))),
        })
    })?;
    if let (None, [first, others @ ..]) = (arguments.count, &sampler.uncovered()[..]) {
        let others =
            if others.is_empty() { String::new() } else { format!(" and {} more", others.len()) };
        let lexer = if arguments.text { "the lexer or " } else { "" };
        console.warning(&format!(
            "no sentence was found for `{}`{others}: {lexer}settled conflicts may rule it out",
            printable(&grammar.spell_rule(*first))
        ));
    }
    Ok(())
}

fn no_sentence(grammar: &Grammar, start: Nonterminal, as_text: bool) -> Diagnostic {
    let start = &grammar.nonterminals[start];
    let error =
        Diagnostic::error(start.place, format!("no sentence of `{}` was found", start.name))
            .note("each one needs `error`, is ruled out by settled conflicts, or is too long");
    if as_text {
        error.note("or it has no text that can be read without running Rust")
    } else {
        error
    }
}

fn no_lexer(grammar: &Grammar) -> Diagnostic {
    let place = grammar.nonterminals[grammar.starts[0]].place;
    Diagnostic::error(place, "`--text` needs a grammar with the built-in lexer")
        .help("leave it out for the names of tokens, which `parse --tokens` reads")
}
