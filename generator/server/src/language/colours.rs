//! Semantic tokens.

use super::Query;
use super::places::{self, Lines};
use crate::query::{Answer, lacking};
use serde_json::{Value, json};

/// The protocol's own, and three that themes know. The legend cannot change with the grammar.
#[rustfmt::skip]
pub const TYPES: [&str; 26] = [
    "namespace", "type", "class", "enum", "interface", "struct", "typeParameter", "parameter",
    "variable", "property", "enumMember", "event", "function", "method", "macro", "keyword",
    "modifier", "comment", "string", "number", "regexp", "operator", "decorator",
    "label", "constant", "punctuation",
];

pub fn colours(&Query { parameters, tree, .. }: &Query) -> Answer {
    let (text, lines) = (tree.text(), Lines::of(tree.text()));
    let asked = match &parameters["range"] {
        Value::Null => 0..text.len(),
        range => places::bytes(tree, range).ok_or(lacking("range"))?,
    };
    let units = |from: usize, to: usize| text[from..to].encode_utf16().count();
    // Five numbers for each piece of a line, of which the first two are relative to the piece before.
    let (mut data, mut previous_line, mut previous) = (Vec::new(), 0, 0);
    for highlight in tree.highlights(asked) {
        let colour = TYPES.iter().position(|&it| it == highlight.class);
        let Some((colour, whole)) = colour.zip(text.get(highlight.span.clone())) else { continue };
        let mut start = highlight.span.start;
        for piece in whole.split(['\n', '\r']) {
            if !piece.is_empty() {
                let line = lines.holding(start);
                let step = units(previous.max(lines.0[line]), start);
                let length = units(start, start + piece.len());
                data.extend([line - previous_line, step, length, colour, 0]);
                (previous_line, previous) = (line, start);
            }
            start += piece.len() + 1;
        }
    }
    Ok(json!({ "data": data }))
}
