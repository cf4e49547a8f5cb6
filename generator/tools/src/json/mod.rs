//! The JSON of what several commands answer with.

use rightmost_automata::diagnostic::{Diagnostic, Diagnostics, Footer, Severity};
use rightmost_automata::grammar::{Grammar, Symbol};
use rightmost_automata::source::{Place, Sources};
use rightmost_workbench::Table;
use serde_json::{Value, json};

pub fn diagnostics(diagnostics: &Diagnostics, sources: &Sources) -> Value {
    diagnostics.sorted().into_iter().map(|each| diagnostic(each, sources)).collect()
}

fn diagnostic(diagnostic: &Diagnostic, sources: &Sources) -> Value {
    let severity = match diagnostic.severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Note => "note",
    };
    let labels = diagnostic.labels.iter().filter(|label| !label.text.is_empty());
    let labels = labels.map(|label| placed(json!({ "text": label.text }), label.place, sources));
    let notes = diagnostic.footers.iter().map(|footer| match footer {
        Footer::Note(text) | Footer::Help(text) | Footer::Fix { title: text, .. } => text.as_str(),
    });
    let head = json!({ "severity": severity, "message": diagnostic.message });
    let mut object = placed(head, diagnostic.place(), sources);
    object["labels"] = labels.collect();
    object["notes"] = notes.collect();
    object
}

/// Adds to `object` the fields that say where `place` is.
fn placed(mut object: Value, place: Place, sources: &Sources) -> Value {
    let file = &sources.files[place.file];
    object["file"] = file.path.to_string_lossy().into();
    object["line"] = file.line(place.start).into();
    object["column"] = file.column(place.start).into();
    object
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
