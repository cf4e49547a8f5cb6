//! Definitions, references, renaming and the outline.

use crate::connection::Refusal;
use crate::documents::Document;
use crate::index::{Mention, Scope, Subject};
use crate::query::{Answer, Query, lacking};
use crate::{position, project};
use lsp_server::ErrorCode;
use rightmost_syntax::native::tree::Role;
use serde_json::{Value, json};
use std::ops::Range;

pub fn definition(query: &Query) -> Answer {
    let (document, offset) = (&query.document, query.offset()?);
    if let Some((name, _)) = document.index().imports.iter().find(|it| it.1.contains(&offset)) {
        let file = project::imported(query.documents, document, name);
        return Ok(file.iter().map(|file| location(file, &(0..0))).collect());
    }
    let found = query.mention()?.map(|it| query.definitions_of(&it.subject)).unwrap_or_default();
    Ok(found.iter().map(|(file, mention)| location(file, &mention.range)).collect())
}

pub fn references(query: &Query) -> Answer {
    let Some(Mention { subject, .. }) = query.mention()? else { return Ok(json!([])) };
    let mut found = query.mentions_of(subject);
    if query.parameters["context"]["includeDeclaration"] == false {
        let definitions = query.definitions_of(subject);
        found.retain(|(_, it)| !definitions.iter().any(|(_, other)| std::ptr::eq(*it, *other)));
    }
    Ok(found.iter().map(|(file, mention)| location(file, &mention.range)).collect())
}

pub fn prepare_rename(query: &Query) -> Answer {
    Ok(position::range(&query.document.file, &renamed(query)?.range))
}

pub fn rename(query: &Query) -> Answer {
    let name = query.parameters["newName"].as_str().ok_or(lacking("newName"))?;
    let subject = &renamed(query)?.subject;
    if !is_name(name) {
        return Err(failure(format!("`{name}` is not a name")));
    }
    let is_parameter =
        |it: &Subject| matches!(it.scope, Scope::Rule(_)) && subject.scope == Scope::Symbols;
    let clashes = |it: &Subject| it.name == name && (it.scope == subject.scope || is_parameter(it));
    let reserved = if subject.scope == Scope::Modes { "main" } else { "error" };
    let is_taken = name == reserved
        || query.all_mentions().any(|(_, it)| clashes(&it.subject) && it.definition.is_some());
    if is_taken && name != subject.name {
        return Err(failure(format!("the grammar already has a `{name}`")));
    }
    let mut changes = serde_json::Map::new();
    for (document, mention) in query.mentions_of(subject) {
        if let Value::Array(edits) = changes.entry(&document.uri).or_insert(json!([])) {
            edits.push(position::text_edit(&document.file, &mention.range, name));
        }
    }
    Ok(json!({ "changes": changes }))
}

/// The name at the cursor, if every use of it is known.
fn renamed<'a>(query: &'a Query) -> Result<&'a Mention, Refusal> {
    let mention = query.mention()?.filter(|it| is_name(&it.subject.name));
    let Some(mention @ Mention { subject, .. }) = mention else {
        return Err(failure("only a rule, a token, a mode or a level can be renamed".into()));
    };
    let reason = match subject.scope {
        _ if !query.document.is_native() => "is in another notation than the grammar language",
        Scope::Rule(_) => "is a parameter, which Rust may use too",
        Scope::Modes if subject.name == "main" => "is built in",
        _ if query.definitions_of(subject).is_empty() => "is not declared in this grammar",
        _ => return Ok(mention),
    };
    Err(failure(format!("`{}` {reason}", subject.name)))
}

fn is_name(text: &str) -> bool {
    text.starts_with(|first: char| first.is_alphabetic() || first == '_')
        && text.chars().all(|each| each.is_alphanumeric() || each == '_')
        && text != "_"
}

fn failure(message: String) -> Refusal {
    Refusal::new(ErrorCode::RequestFailed, message)
}

pub fn outline(query: &Query) -> Answer {
    const NAMESPACE: u8 = 3;
    const FUNCTION: u8 = 12;
    const CONSTANT: u8 = 14;
    let file = &query.document.file;
    let symbol = |mention: &Mention| {
        let definition = mention.definition.as_ref()?;
        let kind = match mention.role {
            Role::Rule => FUNCTION,
            Role::Token => CONSTANT,
            Role::Mode => NAMESPACE,
            _ => return None,
        };
        Some(json!({
            "name": mention.subject.name,
            "detail": definition.signature,
            "kind": kind,
            "range": position::range(file, &definition.whole),
            "selectionRange": position::range(file, &mention.range),
        }))
    };
    Ok(query.document.index().mentions.iter().filter_map(symbol).collect())
}

fn location(document: &Document, bytes: &Range<usize>) -> Value {
    json!({ "uri": document.uri, "range": position::range(&document.file, bytes) })
}
