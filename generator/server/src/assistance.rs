//! Hover, completion, colours, formatting and fixes.

use crate::index::{Colour, Mention, Scope};
use crate::position;
use crate::query::{Answer, Query, lacking};
use rightmost_automata::diagnostic::{Diagnostics, Footer};
use rightmost_automata::grammar::{Grammar, Nonterminal, Origin, Sets, Shortest, Symbol};
use rightmost_automata::source::{FileSystem, Place};
use rightmost_automata::support::FastSet;
use rightmost_syntax::native::tree::{NodeKind, Role};
use rightmost_syntax::native::{KEYWORDS, attribute_names};
use serde_json::{Value, json};

/// A shortest sentence is cut off after so many steps of its derivation.
const MOST_STEPS: usize = 500;

pub fn hover(query: &Query) -> Answer {
    let Some(mention) = query.mention()? else { return Ok(Value::Null) };
    let definitions = query.definitions_of(&mention.subject);
    let Some((_, Mention { definition: Some(definition), role, .. })) = definitions.first() else {
        return Ok(Value::Null);
    };
    let mut parts = vec![fenced(&definition.signature), definition.documentation.trim().into()];
    if let Some(grammar) = query.findings.as_ref().and_then(|findings| findings.grammar.as_ref())
        && let Some(rule) =
            grammar.nonterminals.ids().find(|&it| grammar.name(it) == mention.subject.name)
        && *role == Role::Rule
    {
        parts.push(fenced(&format!(
            "FIRST: {}\nshortest: {}",
            first(grammar, rule),
            shortest(grammar, rule)
        )));
    }
    parts.retain(|part| !part.is_empty());
    let contents = json!({ "kind": "markdown", "value": parts.join("\n\n") });
    Ok(
        json!({ "contents": contents, "range": position::range(&query.document.file, &mention.range) }),
    )
}

/// The fence is longer than any in the text.
fn fenced(text: &str) -> String {
    let fence = "`".repeat(3 + text.matches('`').count());
    format!("{fence}rightmost\n{text}\n{fence}")
}

fn first(grammar: &Grammar, rule: Nonterminal) -> String {
    let sets = Sets::of(grammar);
    let tokens = sets.first[rule].iter().map(|token| grammar.name(token));
    Vec::from_iter(tokens.chain(sets.nullable.contains(rule).then_some("ε"))).join(" ")
}

fn shortest(grammar: &Grammar, rule: Nonterminal) -> String {
    let (shortest, mut pending, mut words) = (Shortest::of(grammar), vec![rule.into()], Vec::new());
    for _ in 0..MOST_STEPS {
        match pending.pop() {
            None if words.is_empty() => return "ε".into(),
            None => return words.join(" "),
            Some(Symbol::Terminal(token)) => words.push(grammar.name(token)),
            Some(Symbol::Nonterminal(next)) => match shortest.rule(next) {
                Some(rule) => pending.extend(grammar.rules[rule].right.iter().rev().copied()),
                None => return "it matches nothing".into(),
            },
        }
    }
    words.join(" ") + " …"
}

/// The protocol's kinds of completion.
#[derive(Clone, Copy)]
enum Suggestion {
    Rule = 3,
    Parameter = 6,
    Mode = 9,
    Attribute = 10,
    Keyword = 14,
    Token = 21,
}

pub fn completion(query: &Query) -> Answer {
    let offset = query.offset()?;
    let mut suggestions = match query.document.is_native() {
        true => suggestions_at(query, offset),
        false => known_symbols(query),
    };
    let mut seen = FastSet::default();
    suggestions.retain(|&(name, _)| seen.insert(name));
    Ok(suggestions
        .iter()
        .map(|&(name, kind)| json!({ "label": name, "kind": kind as u8 }))
        .collect())
}

/// As of the latest text that had no mistake.
fn known_symbols<'a>(query: &'a Query) -> Vec<(&'a str, Suggestion)> {
    let Some(grammar) = query.findings.as_ref().and_then(|it| it.grammar.as_ref()) else {
        return Vec::new();
    };
    let rules = grammar.nonterminals.iter().filter(|rule| rule.origin == Origin::Written);
    let tokens = grammar.terminals.iter().skip(1).map(|token| (&*token.name, Suggestion::Token));
    rules.map(|rule| (&*rule.name, Suggestion::Rule)).chain(tokens).collect()
}

fn suggestions_at<'a>(query: &'a Query, offset: usize) -> Vec<(&'a str, Suggestion)> {
    let (index, text) = (query.document.index(), query.document.file.text());
    let word =
        text[..offset].trim_end_matches(|each: char| each.is_alphanumeric() || each == '_').len();
    if text[..word].ends_with("#[") || text[..word].ends_with("#![") {
        return attribute_names().map(|name| (name, Suggestion::Attribute)).collect();
    }
    let is_in = |range: std::ops::Range<usize>| range.start < offset && offset <= range.end;
    let is_prose =
        |(range, colour): &(_, _)| *colour == Colour::Comment && is_in(Clone::clone(range));
    let around = Vec::from_iter(index.nodes.iter().filter(|node| is_in(node.place.range())));
    if text[..word].ends_with('[')
        || index.colours.iter().any(is_prose)
        || around.iter().any(|node| node.kind == NodeKind::Rust)
    {
        return Vec::new();
    }
    let (start, in_attribute) = (
        around.first().map(|node| node.place.range().start),
        around.iter().any(|node| node.kind == NodeKind::Attribute),
    );
    let mut suggestions = Vec::new();
    if start.is_none_or(|start| start == word) {
        suggestions.extend(KEYWORDS.map(|keyword| (keyword, Suggestion::Keyword)));
    }
    for (file, mention) in query.all_mentions().filter(|(_, it)| it.definition.is_some()) {
        let is_here = file.file.path == query.document.file.path;
        let kind = match (mention.role, mention.subject.scope) {
            (Role::Rule, _) => Suggestion::Rule,
            (Role::Token, _) => Suggestion::Token,
            (Role::Precedence, _) if in_attribute => Suggestion::Token,
            (Role::Mode, _) if in_attribute => Suggestion::Mode,
            (_, Scope::Rule(rule)) if is_here && start == Some(rule) => Suggestion::Parameter,
            _ => continue,
        };
        suggestions.push((&*mention.subject.name, kind));
    }
    suggestions
}

pub fn colours(query: &Query) -> Answer {
    let (file, index) = (&query.document.file, query.document.index());
    let rules = query.all_mentions().filter(|(_, mention)| mention.role == Role::Rule);
    let rules = FastSet::from_iter(rules.map(|(_, mention)| &*mention.subject.name));
    let mut coloured = index.colours.clone();
    for Mention { range, role, subject, .. } in &index.mentions {
        let colour = match role {
            _ if subject.name.ends_with(['"', '#']) && query.document.is_native() => continue,
            _ if matches!(subject.scope, Scope::Rule(_)) => Colour::Parameter,
            Role::Grammar | Role::Mode => Colour::Mode,
            Role::Attribute if subject.name.starts_with('/') => continue,
            Role::Attribute => Colour::Attribute,
            Role::Variable => Colour::Variable,
            _ if rules.contains(&*subject.name) => Colour::Rule,
            _ => Colour::Token,
        };
        coloured.push((range.clone(), colour));
    }
    coloured.sort_by_key(|(range, _)| range.start);

    // Five numbers for each piece of a line, of which the first two are relative to the piece before.
    let (mut data, mut previous) = (Vec::new(), (0, 0));
    for (range, colour) in coloured {
        let (first_line, mut column) = position::line_and_column(file, range.start);
        for (line, piece) in (first_line..).zip(file.text()[range].split('\n')) {
            let step = if line == previous.0 { column - previous.1 } else { column };
            if !piece.is_empty() {
                data.extend([
                    line - previous.0,
                    step,
                    piece.encode_utf16().count(),
                    colour as usize,
                    0,
                ]);
                previous = (line, column);
            }
            column = 0;
        }
    }
    Ok(json!({ "data": data }))
}

/// A text with mistakes is left alone: they are among its diagnostics.
pub fn formatting(query: &Query) -> Answer {
    let file = &query.document.file;
    let edits = rightmost_tools::format::edits(
        file,
        &query.document.options(),
        &mut Diagnostics::default(),
    );
    let edits = edits.unwrap_or_default().into_iter();
    Ok(edits.map(|edit| position::text_edit(file, &edit.place.range(), &edit.text)).collect())
}

pub fn fixes(query: &Query) -> Answer {
    let file = &query.document.file;
    let asked = position::bytes(file, &query.parameters["range"]).ok_or(lacking("range"))?;
    let findings = query.findings.as_ref().filter(|findings| findings.are_current(query.documents));
    let Some(findings) = findings else { return Ok(json!([])) };
    let files = &findings.sources.files;
    let is_asked = |place: Place| {
        query.documents.identity(&files[place.file].path) == file.path
            && file.line(place.start) <= file.line(asked.end as u32)
            && file.line(asked.start as u32) <= file.line(place.end)
    };
    let mut actions = Vec::new();
    for diagnostic in findings.diagnostics.sorted() {
        for footer in diagnostic
            .footers
            .iter()
            .filter(|_| diagnostic.labels.iter().any(|it| is_asked(it.place)))
        {
            let Footer::Fix { title, edits } = footer else { continue };
            let mut changes = serde_json::Map::new();
            for edits in edits.chunk_by(|one, other| one.place.file == other.place.file) {
                let file = &files[edits[0].place.file];
                let edits =
                    edits.iter().map(|it| position::text_edit(file, &it.place.range(), &it.text));
                changes.insert(query.documents.uri(&file.path), edits.collect());
            }
            let diagnostics = [findings.json(diagnostic, query.documents)];
            actions.push(json!({ "title": title, "kind": "quickfix", "diagnostics": diagnostics, "edit": { "changes": changes } }));
        }
    }
    Ok(actions.into())
}
