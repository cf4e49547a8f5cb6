//! `rightmost check`.

mod fix;
mod json;
mod messages;
mod settled;

use super::console::Console;
use super::failure::Failure;
use super::flags::{Format, GrammarFile, TextOrJson};
use super::session::Session;
use rightmost_automata::Analysis;
use rightmost_automata::diagnostic::{Severity, counted};
use rightmost_automata::grammar::Terminal;
use rightmost_conflicts::{self as conflicts, Detail, Effort, Report, Wording};
use rightmost_tools::typist::Typist;

/// Report a grammar's mistakes, conflicts and figures
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  rightmost check calc.lr
  rightmost check calc.lr --fix
  rightmost check parser.y --algorithm ielr --format json")]
pub struct Arguments {
    #[command(flatten)]
    grammar: GrammarFile,
    #[command(flatten)]
    answer: TextOrJson,
    /// Count conflicts without searching for examples and fixes
    #[arg(long)]
    no_examples: bool,
    /// Apply the fixes that change neither the language nor any tree
    #[arg(long, conflicts_with = "no_examples")]
    fix: bool,
    /// Explain every cause of conflicts, also those that the grammar allows for
    #[arg(long)]
    all: bool,
    /// Show the LR items of each conflict's state
    #[arg(long)]
    items: bool,
    /// List what precedence and #[prefer] decided
    #[arg(long)]
    settled: bool,
    /// List the syntax errors that have no message, with a shortest input each
    #[arg(long)]
    messages: bool,
    /// Check again whenever the grammar or one of its imports changes
    #[arg(long, conflicts_with = "fix")]
    watch: bool,
}

pub fn run(arguments: &Arguments, console: &Console) -> Result<(), Failure> {
    let once = || check(arguments, console);
    if arguments.watch { super::watch::watch(&arguments.grammar, console, once) } else { once() }
}

fn check(arguments: &Arguments, console: &Console) -> Result<(), Failure> {
    let format = arguments.answer.format;
    let mut session = Session::open(&arguments.grammar, format, console)?;
    if session.is_pda() {
        return session.pda().and_then(|pda| session.describe_pda(&pda));
    }
    let fixed = match arguments.fix {
        true => fix::apply_harmless(&mut session, &arguments.grammar.path)?,
        false => Vec::new(),
    };
    let analysis = session.analyse()?;
    let severity = conflicts::severity(&analysis).or(arguments.all.then_some(Severity::Note));
    let is_wanted = !arguments.no_examples && (severity.is_some() || format == Format::Json);
    let effort = if is_wanted { Effort::THOROUGH } else { Effort::NONE };
    let report = explain(&session, &analysis, effort);
    if let Some(severity) = severity {
        let detail = Detail { every_group: arguments.all, items: arguments.items };
        let typist = needs_lines(&analysis).then(|| Typist::new(&analysis)).flatten();
        let text = |sentence: &[Terminal]| typist.as_ref()?.text(sentence);
        let mut wording = Wording::new(&session.sources, &analysis);
        wording.typist = Some(&text);
        wording.tell(&report, severity, detail, &mut session.diagnostics);
    }
    if format == Format::Json {
        console.print_json(&json::answer(arguments, &session, &analysis, &report, &fixed))?;
    } else {
        fixed.iter().try_for_each(|title| {
            console
                .print(format_args!("fixed: {}\n", rightmost_automata::support::printable(title)))
        })?;
        console.print(session.diagnostics.render(&session.sources, console.output_style))?;
        if arguments.settled {
            console.print(settled::text(&session.sources, &analysis))?;
        }
        if arguments.messages {
            console.print(messages::text(&session.sources, &analysis))?;
        }
        console.print(summary(&analysis, &report))?;
    }
    session.diagnostics.check().map_err(|_| Failure::Fault)
}

/// Whether an example's words in a row would be no text of the language.
fn needs_lines(analysis: &Analysis) -> bool {
    analysis.specification.lexicon.as_ref().is_some_and(|lexicon| {
        lexicon.layout.separator.is_some() || lexicon.patterns.iter().any(|it| it.repeat.is_some())
    })
}

fn explain(session: &Session, analysis: &Analysis, effort: Effort) -> Report {
    session.console.working("explaining the conflicts", || {
        conflicts::explain(&session.sources, analysis, effort)
    })
}

fn summary(analysis: &Analysis, report: &Report) -> String {
    let Analysis { specification, automaton, .. } = analysis;
    let counts = automaton.conflict_counts();
    let conflicts = match (counts.shift_reduce, counts.reduce_reduce) {
        (0, 0) => "no conflicts".into(),
        (count, 0) => counted(count, "shift/reduce conflict"),
        (0, count) => counted(count, "reduce/reduce conflict"),
        (first, second) => format!("{first} shift/reduce and {second} reduce/reduce conflicts"),
    };
    let is_allowed = !automaton.conflicts.is_empty() && conflicts::severity(analysis).is_none();
    let harmless = report.fixes.iter().filter(|fix| fix.harmless).count();
    format!(
        "{}: {}, {}, {conflicts}{}\n{}",
        automaton.algorithm.title(),
        counted(specification.grammar.rules.len(), "rule"),
        counted(automaton.states.len(), "state"),
        if is_allowed { ", which the grammar allows for" } else { "" },
        if harmless > 0 { "`--fix` applies the fixes that change nothing else\n" } else { "" },
    )
}
