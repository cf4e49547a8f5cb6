//! `rightmost classify`.

use super::console::Console;
use super::failure::Failure;
use super::flags::{BudgetFlag, Format, GrammarFile, TextOrJson};
use super::session::Session;
use super::symbols::find_rule;
use rightmost_automata::grammar::{Grammar, ParseTree};
use rightmost_tools::json::names;
use rightmost_workbench::{Classification, Finding, Property, Table, classify, tree_text};
use serde_json::{Value, json};

/// Say which classes a grammar belongs to, and why not the others
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  rightmost classify sums.bnf
  rightmost classify parser.y --format json --budget 100000000")]
pub struct Arguments {
    #[command(flatten)]
    grammar: GrammarFile,
    /// The rule to start from [default: all entry points]
    #[arg(long, value_name = "RULE")]
    start: Option<String>,
    #[command(flatten)]
    budget: BudgetFlag,
    #[command(flatten)]
    answer: TextOrJson,
}

pub fn run(arguments: &Arguments, console: &Console) -> Result<(), Failure> {
    let mut session = Session::open(&arguments.grammar, arguments.answer.format, console)?;
    if session.is_pda() {
        return session.pda().and_then(|pda| session.describe_pda(&pda));
    }
    let (grammar, classification) = match session.unrestricted()?.and_then(|it| it.classify()) {
        Some(classification) => (Grammar::default(), classification),
        None => {
            let mut grammar = session.specify()?.grammar;
            if let Some(name) = &arguments.start {
                grammar.starts = vec![find_rule(&grammar, name)?];
            }
            let found =
                console.working("classifying", || classify(&grammar, arguments.budget.get()));
            (grammar, found)
        }
    };
    session.warn_of_lost_precedence(&grammar);
    match arguments.answer.format {
        Format::Json => console.print_json(&json(&grammar, &classification)),
        Format::Text | Format::Dot => console.print(text(&grammar, &classification)),
    }
}

fn answer(finding: &Finding) -> &'static str {
    finding.holds.map_or("undecided", |holds| if holds { "yes" } else { "no" })
}

fn text(grammar: &Grammar, classification: &Classification) -> String {
    let mut table = Table::new(["class", "holds", "why"]);
    for finding in &classification.findings {
        table.push([finding.property.name(), answer(finding), &finding.reason].map(String::from));
    }
    let trees = classification.ambiguity.iter().flatten().zip(["One tree", "Another"]);
    let trees = trees.map(|(tree, title)| format!("\n{title}:\n{}", tree_text(grammar, tree, &[])));
    table.to_string() + &String::from_iter(trees)
}

fn json(grammar: &Grammar, classification: &Classification) -> Value {
    let with_fields =
        [Property::StrictlyContextSensitive, Property::EmptyLanguage, Property::FiniteLanguage];
    let classes = |holds| {
        let findings = classification.findings.iter().filter(|each| each.holds == holds);
        let properties =
            findings.map(|each| each.property).filter(|each| !with_fields.contains(each));
        Vec::from_iter(properties.map(Property::name))
    };
    let findings = classification.findings.iter().map(|finding| {
        json!({ "class": finding.property.name(), "holds": finding.holds, "reason": finding.reason })
    });
    let numbers =
        |tree: &ParseTree| Vec::from_iter(tree.leftmost().iter().map(|rule| rule.number()));
    let ambiguity = classification.ambiguity.as_ref().map(|trees| {
        json!({ "sentence": names(grammar, trees[0].sentence()), "leftmost": trees.each_ref().map(numbers) })
    });
    json!({
        "classes": classes(Some(true)),
        "undecided": classes(None),
        "strictly_context_sensitive": classification.holds(Property::StrictlyContextSensitive),
        "empty": classification.holds(Property::EmptyLanguage),
        "finite": classification.holds(Property::FiniteLanguage),
        "ambiguity": ambiguity,
        "findings": Vec::from_iter(findings),
    })
}
