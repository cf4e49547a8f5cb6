//! `rightmost transform`.

use super::console::Console;
use super::failure::Failure;
use super::flags::{BudgetFlag, GrammarFile};
use super::grammar_output::GrammarOutput;
use super::session::Session;
use rightmost_workbench::print::bnf::comment;
use rightmost_workbench::{Form, Stage, to_bnf, transform};
use serde_json::json;

/// Rewrite a grammar into another form with the same language, as .bnf
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  rightmost transform layered.bnf --to no-left-recursion
  rightmost transform brackets.bnf --to cnf --steps")]
pub struct Arguments {
    #[command(flatten)]
    grammar: GrammarFile,
    /// The form to bring it into
    #[arg(long, value_name = "FORM")]
    to: To,
    /// Show the grammar after each stage, in comments
    #[arg(long)]
    steps: bool,
    /// The rule whose language is kept [default: the grammar's first entry point]
    #[arg(long, value_name = "RULE")]
    start: Option<String>,
    #[command(flatten)]
    budget: BudgetFlag,
    #[command(flatten)]
    output: GrammarOutput,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum To {
    /// Every nonterminal takes part in some sentence
    Reduced,
    /// No empty rule, but for one of a start that no right side uses
    NoEmpty,
    /// No nonterminal derives just itself
    NoCycles,
    /// No right side is a single nonterminal
    NoUnit,
    /// No left recursion: direct, indirect or hidden
    NoLeftRecursion,
    /// No two alternatives start with the same symbol
    LeftFactored,
    /// Chomsky's normal form
    Cnf,
}

impl From<To> for Form {
    fn from(to: To) -> Self {
        match to {
            To::Reduced => Self::Reduced,
            To::NoEmpty => Self::NoEmpty,
            To::NoCycles => Self::NoCycles,
            To::NoUnit => Self::NoUnit,
            To::NoLeftRecursion => Self::NoLeftRecursion,
            To::LeftFactored => Self::LeftFactored,
            To::Cnf => Self::Cnf,
        }
    }
}

pub fn run(arguments: &Arguments, console: &Console) -> Result<(), Failure> {
    let format = arguments.output.answer.format;
    let mut session = Session::open(&arguments.grammar, format, console)?;
    let grammar = arguments.output.read(&mut session, arguments.start.as_deref())?;
    let result = console
        .working("transforming", || {
            transform(&grammar, arguments.to.into(), arguments.budget.get())
        })
        .map_err(|error| session.refuse(&error))?;
    let (preface, more) = match arguments.steps {
        true => (stages_text(&result.stages), stages_json(&result.stages)),
        false => (String::new(), json!({})),
    };
    arguments.output.deliver(&result.grammar, &preface, more, console)
}

/// The last stage's grammar is the answer itself, which follows.
fn stages_text(stages: &[Stage]) -> String {
    if stages.is_empty() {
        return comment("The grammar has this form already.");
    }
    let mut text = String::new();
    for (stage, number) in stages.iter().zip(1..) {
        text += &comment(&format!("{number}. {}", stage.title));
        if number < stages.len() {
            text.extend(to_bnf(&stage.grammar).lines().map(|line| comment(&format!("   {line}"))));
            text += "\n";
        }
    }
    text
}

fn stages_json(stages: &[Stage]) -> serde_json::Value {
    let stages =
        stages.iter().map(|stage| json!({ "title": stage.title, "bnf": to_bnf(&stage.grammar) }));
    json!({ "steps": Vec::from_iter(stages) })
}
