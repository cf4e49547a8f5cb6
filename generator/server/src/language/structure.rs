//! Folds, selections and the outline.

use super::Query;
use super::places::{self, Lines};
use crate::query::{Answer, lacking};
use rightmost_runtime::syntax::SyntaxNode;
use serde_json::{Value, json};
use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::Range;

/// How deep an answer nests at most. Readers of JSON have their limits.
const DEEPEST: usize = 50;

/// The protocol numbers them from 1.
#[rustfmt::skip]
const SYMBOLS: [&str; 26] = [
    "file", "module", "namespace", "package", "class", "method", "property", "field",
    "constructor", "enum", "interface", "function", "variable", "constant", "string", "number",
    "boolean", "array", "object", "key", "null", "enumMember", "struct", "event", "operator",
    "typeParameter",
];

/// Without the line breaks that a layout's tokens add at its end.
fn extent(node: SyntaxNode) -> Range<usize> {
    let start = node.span().start;
    start..start + node.text().trim_end().len()
}

/// One for a line at most: that of the outermost node that starts there.
pub fn folds(&Query { tree, .. }: &Query) -> Answer {
    let (text, lines) = (tree.text(), Lines::of(tree.text()));
    let is_written =
        |it: SyntaxNode| it.is_token() && !it.is_skip() && !it.text().trim().is_empty();
    let (mut folds, mut comments) = (BTreeMap::new(), Vec::<(usize, usize)>::new());
    for node in tree.root().descendants() {
        let span = extent(node);
        let (first, last) = (lines.holding(span.start), lines.holding(span.end));
        if node.is_comment() {
            let is_alone =
                text.get(lines.0[first]..span.start).is_some_and(|it| it.trim().is_empty());
            match comments.last_mut() {
                Some((_, end)) if is_alone && *end + 1 == first => *end = last,
                _ if is_alone || first < last => comments.push((first, last)),
                _ => {}
            }
        // A mere row of nodes would take the line of its first.
        } else if first < last && (is_written(node) || node.children().any(is_written)) {
            let closes = text[lines.0[last]..].trim_start().starts_with([')', ']', '}']);
            folds.entry(first).or_insert((last - usize::from(closes), "region"));
        }
    }
    folds.extend(comments.into_iter().map(|(first, last)| (first, (last, "comment"))));
    folds.retain(|first, (last, _)| first < last);
    let fold = |(first, (last, kind))| json!({ "startLine": first, "endLine": last, "kind": kind });
    Ok(folds.into_iter().map(fold).collect())
}

pub fn selections(&Query { parameters, tree, .. }: &Query) -> Answer {
    let selection = |position: &Value| {
        let offset = places::offset(tree, position)?;
        let written = |at| tree.token_at(at).filter(|it| !it.text().trim().is_empty());
        let token = written(offset).or_else(|| written(offset.checked_sub(1)?));
        let innermost = token.unwrap_or_else(|| tree.node_at(offset..offset));
        let nodes = [innermost].into_iter().chain(innermost.ancestors());
        let mut spans = Vec::from_iter(nodes.take(DEEPEST).map(SyntaxNode::span));
        spans.dedup();
        spans.iter().rev().fold(None, |parent, span| {
            let mut selection = json!({ "range": places::range(tree, span) });
            if let Some(parent) = parent {
                selection["parent"] = parent;
            }
            Some(selection)
        })
    };
    let positions = parameters["positions"].as_array();
    positions.and_then(|all| all.iter().map(selection).collect()).ok_or(lacking("positions"))
}

pub fn outline(&Query { language, tree, .. }: &Query) -> Answer {
    const OBJECT: usize = 18;
    let symbol = |name: SyntaxNode| {
        let sort = language.outlined.get(name.field()?).filter(|_| !name.is_error())?;
        let words = Vec::from_iter(name.text().split_whitespace());
        let whole = extent(name.parent().filter(|_| !words.is_empty())?);
        let symbol = json!({
            "name": words.join(" "),
            "kind": SYMBOLS.iter().position(|it| it == sort).unwrap_or(OBJECT) + 1,
            "range": places::range(tree, &whole),
            "selectionRange": places::range(tree, &extent(name)),
        });
        Some((whole, symbol))
    };
    let mut symbols = Vec::from_iter(tree.root().descendants().filter_map(symbol));
    symbols.sort_by_key(|(span, _)| (span.start, Reverse(span.end)));
    let mut rest = symbols.into_iter().peekable();
    Ok(nest(&mut rest, None, 0).into())
}

type Symbols = std::iter::Peekable<std::vec::IntoIter<(Range<usize>, Value)>>;

/// Takes those that lie in `parent`, each with its own.
fn nest(rest: &mut Symbols, parent: Option<&Range<usize>>, depth: usize) -> Vec<Value> {
    let is_inside = |span: &Range<usize>| parent.is_none_or(|it| span.end <= it.end && span != it);
    let mut children = Vec::new();
    while let Some((span, mut symbol)) = rest.next_if(|(span, _)| is_inside(span)) {
        if depth < DEEPEST {
            symbol["children"] = nest(rest, Some(&span), depth + 1).into();
        }
        children.push(symbol);
    }
    children
}
