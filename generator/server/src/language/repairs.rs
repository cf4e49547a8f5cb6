//! Syntax errors, and their repairs as quick fixes.

use super::{Query, places};
use crate::query::{Answer, lacking};
use rightmost_runtime::syntax::SyntaxTree;
use rightmost_runtime::{Repair, SyntaxError};
use serde_json::{Value, json};
use std::ops::Range;

type Edit = (Range<usize>, String);

pub fn diagnostic(uri: &str, tree: &SyntaxTree, error: &SyntaxError) -> Value {
    let help = [error.help(), error.advice()].into_iter().flatten();
    let help = String::from_iter(help.map(|line| format!("\nhelp: {line}")));
    let notes = [(error.slip(), "the mistake is probably here"), (error.unclosed(), "still open")];
    let related = notes.into_iter().filter_map(|(span, message)| {
        let location = json!({ "uri": uri, "range": places::range(tree, &span?) });
        Some(json!({ "location": location, "message": message }))
    });
    let mut diagnostic = json!({
        "range": places::range(tree, &error.span()),
        "severity": 1,
        "source": "rightmost",
        "message": format!("{}{help}", error.message()),
        "relatedInformation": Value::from_iter(related),
    });
    if let Some(code) = error.code() {
        diagnostic["code"] = code.into();
    }
    diagnostic
}

/// Those for the errors, or slips, on the lines of the range.
pub fn fixes(query: &Query) -> Answer {
    let &Query { parameters, uri, tree, .. } = query;
    let asked = places::bytes(tree, &parameters["range"]).ok_or(lacking("range"))?;
    let lines = places::Lines::of(tree.text());
    let is_near = |span: Range<usize>| {
        lines.holding(span.start) <= lines.holding(asked.end)
            && lines.holding(asked.start) <= lines.holding(span.end)
    };
    let fix = |error: &SyntaxError| {
        let spelt = [false, true].into_iter().map(|is_spaced| spell(query, error, is_spaced));
        let edits = spelt.flatten().find(|edits| mends(tree, edits))?;
        let edit =
            |(bytes, new): &Edit| json!({ "range": places::range(tree, bytes), "newText": new });
        Some(json!({
            "title": error.advice()?,
            "kind": "quickfix",
            "isPreferred": true,
            "diagnostics": [diagnostic(uri, tree, error)],
            "edit": { "changes": { uri: Value::from_iter(edits.iter().map(edit)) } },
        }))
    };
    let near = tree.errors().filter(|it| is_near(it.span()) || it.slip().is_some_and(is_near));
    Ok(near.filter_map(fix).collect())
}

/// The repair as edits that do not touch. None if it inserts a token that has no fixed text.
fn spell(query: &Query, error: &SyntaxError, is_spaced: bool) -> Option<Vec<Edit>> {
    let text = query.tree.text();
    let line_break = if text.contains("\r\n") { "\r\n" } else { "\n" };
    let is_word = |it: char| it.is_alphanumeric() || it == '_';
    let gap = |left: &str, right: &str| match left.chars().next_back().zip(right.chars().next()) {
        Some((left, right)) if left.is_whitespace() || right.is_whitespace() => "",
        Some((left, right)) if is_spaced || is_word(left) && is_word(right) => " ",
        _ => "",
    };
    let mut edits = Vec::<Edit>::new();
    for step in error.repair() {
        let (bytes, new) = match step {
            Repair::Insert { token, at, .. } => {
                (*at..*at, query.language.spellings.get(token)?.replace('\n', line_break))
            }
            Repair::Delete(bytes) => (bytes.clone(), String::new()),
            _ => continue,
        };
        match edits.last_mut() {
            Some((last, written)) if bytes.start <= last.end => {
                *last = last.start.min(bytes.start)..last.end.max(bytes.end);
                *written = [&**written, gap(written, &new), &new].concat();
            }
            _ => edits.push((bytes, new)),
        }
    }
    for (bytes, new) in &mut edits {
        let (before, after) = (text.get(..bytes.start)?, text.get(bytes.end..)?);
        *new = match new.is_empty() {
            true => gap(before, after).into(),
            false => [gap(before, new), new, gap(new, after)].concat(),
        };
    }
    Some(edits)
}

/// Tokens may run together once they are text, so each fix is tried.
fn mends(tree: &SyntaxTree, edits: &[Edit]) -> bool {
    let mut trial = tree.clone();
    edits.iter().rev().all(|(bytes, new)| trial.try_edit(bytes.clone(), new).is_ok())
        && trial.errors().count() < tree.errors().count()
}
