//! What the workbench's commands share: the budget, refusals, and a grammar as an answer.

use super::console::Console;
use super::failure::Failure;
use super::flags::{Format, TextOrJson};
use super::session::Session;
use crate::diagnostic::nearest;
use crate::grammar::{Grammar, Nonterminal, Symbol, Terminal};
use crate::specification::{Algorithm, Specification};
use crate::workbench::{Budget, Error, ErrorKind, LrkTable, Table, to_bnf};
use serde_json::{Value, json};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct BudgetFlag {
    /// How many steps a search or construction may take [default: 10000000]
    #[arg(long, value_name = "STEPS")]
    budget: Option<u64>,
}

impl BudgetFlag {
    pub fn get(&self) -> Budget {
        self.budget.map_or(Budget::default(), Budget::steps)
    }

    pub fn given(&self) -> Option<usize> {
        self.budget.map(|steps| steps.try_into().unwrap_or(usize::MAX))
    }
}

#[derive(clap::Args)]
pub struct LookaheadFlag {
    /// Use canonical LR(K) tables, which look K tokens ahead
    #[arg(long, value_name = "K", conflicts_with = "algorithm")]
    lookahead: Option<usize>,
}

impl LookaheadFlag {
    pub fn is_given(&self) -> bool {
        self.lookahead.is_some()
    }

    /// Chooses the ordinary construction for 0 or 1 tokens, and gives any larger number.
    pub fn apply(&self, specification: &mut Specification) -> Option<usize> {
        match self.lookahead? {
            0 => specification.settings.algorithm = Algorithm::Lr0,
            1 => specification.settings.algorithm = Algorithm::Lr1,
            k => return Some(k),
        }
        None
    }
}

/// Builds the table, and warns if it has conflicts.
pub fn lrk_table<'g>(
    grammar: &'g Grammar,
    k: usize,
    budget: &BudgetFlag,
    session: &mut Session,
    format: Format,
    console: &Console,
) -> Result<LrkTable<'g>, Failure> {
    let table = console.working("building the tables", || LrkTable::of(grammar, k, budget.get()));
    let table = table.map_err(|error| refuse(&error, session, format, console))?;
    if table.conflicts() > 0 {
        console.warning(&format!(
            "the LR({k}) table has conflicts: a shift wins, then the earlier rule"
        ));
    }
    Ok(table)
}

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
    pub fn read(
        &self,
        session: &mut Session,
        start: Option<&str>,
        console: &Console,
    ) -> Result<Grammar, Failure> {
        let mut grammar = session.specify()?.grammar;
        session.protect(self.output.as_deref())?;
        grammar.starts =
            vec![start.map_or(Ok(grammar.starts[0]), |name| find_rule(&grammar, name))?];
        warn_of_lost_precedence(session, &grammar, console);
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

/// The grammar with only one of its starts.
pub fn from_start(grammar: &Grammar, start: usize) -> Grammar {
    Grammar { starts: vec![grammar.starts[start]], ..grammar.clone() }
}

pub fn find_rule(grammar: &Grammar, name: &str) -> Result<Nonterminal, Failure> {
    grammar.nonterminals.ids().find(|&rule| grammar.name(rule) == name).ok_or_else(|| {
        let near = nearest(name, grammar.nonterminals.iter().map(|each| &*each.name));
        let hint = near.map(|near| format!(": did you mean `{near}`?")).unwrap_or_default();
        Failure::Call(format!("the grammar has no rule `{name}`{hint}"))
    })
}

/// Shows what is pending, for a command whose answer is the grammar's bare rules.
pub fn warn_of_lost_precedence(session: &mut Session, grammar: &Grammar, console: &Console) {
    session.show_diagnostics();
    if !grammar.precedences.is_empty() {
        console.warning("precedence is left out: the answer is about the bare rules");
    }
}

/// Ends the command because the workbench has no answer.
pub fn refuse(error: &Error, session: &mut Session, format: Format, console: &Console) -> Failure {
    match error.diagnostic() {
        Some(diagnostic) => session.fail(diagnostic.clone()),
        None if error.kind() == ErrorKind::Malformed => Failure::Call(error.to_string()),
        None if format == Format::Json => {
            let answer = json!({ "undecided": out_of_budget(error) });
            console.print_json(&answer).err().unwrap_or(Failure::Fault)
        }
        None => {
            console.error(&out_of_budget(error));
            Failure::Fault
        }
    }
}

pub fn out_of_budget(error: &Error) -> String {
    format!("{error}; `--budget` raises it")
}

pub fn grammar_json(grammar: &Grammar) -> Value {
    json!({ "bnf": to_bnf(grammar), "start": grammar.name(grammar.starts[0]), "rules": rules_json(grammar) })
}

pub fn rules_json(grammar: &Grammar) -> Value {
    let rules = grammar.rules.entries().map(|(id, rule)| {
        let right = names(grammar, rule.right.iter().copied());
        json!({ "number": id.number(), "left": grammar.name(rule.left), "right": right })
    });
    rules.collect()
}

/// Each row as an object, with the headings as keys.
pub fn rows_json(table: &Table) -> impl Iterator<Item = Value> {
    let keys = Vec::from_iter(table.headings().iter().map(|heading| heading.replace(' ', "_")));
    table.rows().iter().map(move |row| keys.iter().cloned().zip(row.iter().cloned()).collect())
}

pub fn names(grammar: &Grammar, symbols: impl IntoIterator<Item = impl Into<Symbol>>) -> Vec<&str> {
    symbols.into_iter().map(|symbol| grammar.name(symbol)).collect()
}

/// Orders tokens as a textbook does, with the end of the input last.
pub fn end_last(token: Terminal) -> (bool, Terminal) {
    (token == Terminal::END, token)
}

fn merged(mut object: Value, more: Value) -> Value {
    if let (Value::Object(fields), Value::Object(more)) = (&mut object, more) {
        fields.extend(more);
    }
    object
}
