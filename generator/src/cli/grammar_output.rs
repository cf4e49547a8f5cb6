//! A grammar as the answer of a command.

use super::console::Console;
use super::failure::Failure;
use super::flags::{Format, TextOrJson};
use super::session::Session;
use super::symbols::find_rule;
use rightmost_automata::grammar::Grammar;
use rightmost_tools::json::rules_json;
use rightmost_workbench::to_bnf;
use serde_json::{Value, json};
use std::path::PathBuf;

/// For a command that answers with a grammar.
#[derive(clap::Args)]
pub struct GrammarOutput {
    /// Where to write it [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    pub answer: TextOrJson,
}

impl GrammarOutput {
    /// Reads a grammar that the answer will be made of, with one start: the given one, or the first.
    pub fn read(&self, session: &mut Session, start: Option<&str>) -> Result<Grammar, Failure> {
        let mut grammar = session.specify()?.grammar;
        session.protect(self.output.as_deref())?;
        grammar.starts =
            vec![start.map_or(Ok(grammar.starts[0]), |name| find_rule(&grammar, name))?];
        session.warn_of_lost_precedence(&grammar);
        Ok(grammar)
    }

    /// Writes `grammar` after the comment lines of `preface`, or as JSON with the fields of `more`.
    pub fn deliver(
        &self,
        grammar: &Grammar,
        preface: &str,
        more: Value,
        console: &Console,
    ) -> Result<(), Failure> {
        let text = match self.answer.format {
            Format::Json => format!("{:#}\n", merged(grammar_json(grammar), more)),
            Format::Text | Format::Dot => format!("{preface}{}", to_bnf(grammar)),
        };
        console.deliver(self.output.as_deref(), &text)
    }
}

fn grammar_json(grammar: &Grammar) -> Value {
    json!({ "bnf": to_bnf(grammar), "start": grammar.name(grammar.starts[0]), "rules": rules_json(grammar) })
}

fn merged(mut object: Value, more: Value) -> Value {
    if let (Value::Object(fields), Value::Object(more)) = (&mut object, more) {
        fields.extend(more);
    }
    object
}
