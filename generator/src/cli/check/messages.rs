//! `check --messages`: the syntax errors that have no message of the author's.

use rightmost_automata::Analysis;
use rightmost_automata::diagnostic::counted;
use rightmost_automata::grammar::Grammar;
use rightmost_automata::source::Sources;
use rightmost_automata::support::printable_lines;
use rightmost_tools::unworded::{Unworded, unworded};
use serde_json::{Value, json};

/// Each is a declaration, to be pasted and reworded.
pub fn text(sources: &Sources, analysis: &Analysis) -> String {
    let (grammar, all) = (&analysis.specification.grammar, unworded(analysis));
    let mut text = String::new();
    for each @ Unworded { point, message, .. } in &all {
        let file = sources.files[point.place.file].path.display();
        let (line, next) = (sources.line(point.place), grammar.name(point.next));
        text += &format!("// {file}:{line}: before {next}\n");
        text += &format!("message {message:?} = {};\n\n", example(grammar, each));
    }
    text += &match all.len() {
        0 => "every point has a message\n".into(),
        count => format!("errors lack a message at {}\n", counted(count, "point")),
    };
    printable_lines(&text).into_owned()
}

pub fn json(sources: &Sources, analysis: &Analysis) -> Value {
    let grammar = &analysis.specification.grammar;
    let entry = |Unworded { point, start, tokens, text, message }| {
        json!({
            "file": sources.files[point.place.file].path.to_string_lossy(),
            "line": sources.line(point.place),
            "before": grammar.name(point.next),
            "start": grammar.name(grammar.starts[start]),
            "tokens": Value::from_iter(tokens.iter().map(|&token| grammar.name(token))),
            "text": text,
            "message": message,
        })
    };
    unworded(analysis).into_iter().map(entry).collect()
}

fn example(grammar: &Grammar, Unworded { start, tokens, text, .. }: &Unworded) -> String {
    let input = match text {
        Some(text) => format!("{text:?}"),
        None if tokens.is_empty() => "[]".into(),
        None => format!("[{}]", grammar.spell(tokens)),
    };
    match start {
        0 => input,
        _ => format!("{}: {input}", grammar.name(grammar.starts[*start])),
    }
}
