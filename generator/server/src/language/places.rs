//! The protocol's places in a tree's text, which keeps its line breaks as they are.

use rightmost_runtime::syntax::{Encoding, LineColumn, SyntaxTree};
use serde_json::{Value, json};
use std::ops::Range;

pub fn range(tree: &SyntaxTree, bytes: &Range<usize>) -> Value {
    let position = |offset| {
        let LineColumn { line, column } = tree.line_column(offset, Encoding::Utf16);
        json!({ "line": line, "character": column })
    };
    json!({ "start": position(bytes.start), "end": position(bytes.end) })
}

pub fn offset(tree: &SyntaxTree, position: &Value) -> Option<usize> {
    let number = |name: &str| usize::try_from(position[name].as_u64()?).ok();
    let place = LineColumn { line: number("line")?, column: number("character")? };
    Some(tree.offset(place, Encoding::Utf16))
}

pub fn bytes(tree: &SyntaxTree, range: &Value) -> Option<Range<usize>> {
    let (start, end) = (offset(tree, &range["start"])?, offset(tree, &range["end"])?);
    (start <= end).then_some(start..end)
}

/// The offset at which each line starts, for answers that need the lines of all tokens.
pub struct Lines(pub Vec<usize>);

impl Lines {
    pub fn of(text: &str) -> Self {
        let ends = text.match_indices(['\n', '\r']).map(|(at, _)| at);
        let ends = ends.filter(|&at| !text[at..].starts_with("\r\n"));
        Self([0].into_iter().chain(ends.map(|at| at + 1)).collect())
    }

    pub fn holding(&self, offset: usize) -> usize {
        self.0.partition_point(|&start| start <= offset) - 1
    }
}
