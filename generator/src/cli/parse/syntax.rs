//! `--show syntax` and `--show tokens`.

use super::{Printer, Reading};
use crate::cli::input::Input;
use rightmost_runtime::syntax::{SyntaxNode, SyntaxTree};
use rightmost_tools::interpret::Token;
use rightmost_workbench::print::printable;
use serde_json::{Value, json};
use std::io::{self, Write};

/// Deeper lines are numbered and not indented further, which keeps the output linear.
const DEEPEST: usize = 40;
/// Of a token's text, so many characters are shown.
const LONGEST: usize = 60;

impl Printer<'_> {
    /// A line for each token that the parser was given, after any repairs.
    pub(super) fn token_lines(
        &self,
        input: &Input,
        reading: &Reading,
        output: &mut dyn Write,
    ) -> io::Result<()> {
        for token in reading.given_tokens() {
            let (span, text) =
                (input.saved_span(token.start..token.end), input.excerpt(token.start..token.end));
            let name = self.token_name(token);
            writeln!(output, "{span:?} {}{}", printable(name), quoted(name, &text))?;
        }
        Ok(())
    }

    pub(super) fn token_name(&self, token: &Token) -> &str {
        token.terminal.map_or("error", |terminal| self.grammar.name(terminal))
    }
}

impl Reading {
    pub(super) fn given_tokens(&self) -> &[Token] {
        self.mended.as_ref().map_or(&self.tokens, |mended| &mended.tokens)
    }
}

/// A line for each part of `tree` but white space.
pub(super) fn outline(input: &Input, tree: &SyntaxTree, output: &mut dyn Write) -> io::Result<()> {
    for (depth, node) in tree.root().outline() {
        if node.is_skip() && node.text().trim_ascii().is_empty() {
            continue;
        }
        write!(output, "{:1$}", "", 2 * depth.min(DEEPEST))?;
        if depth > DEEPEST {
            write!(output, "[{depth}] ")?;
        }
        node.field().map_or(Ok(()), |field| write!(output, "{field}: "))?;
        let (name, span) = (node.kind().name(), input.saved_span(node.span()));
        let missing = if node.is_missing() { "missing " } else { "" };
        let text = if node.is_token() { quoted(name, node.text()) } else { String::new() };
        writeln!(output, "{missing}{} {span:?}{text}", printable(name))?;
    }
    Ok(())
}

/// Every part of `tree`, parents first, each with the position of its parent.
pub(super) fn nodes(input: &Input, tree: &SyntaxTree) -> impl Iterator<Item = Value> {
    let mut open = Vec::new();
    tree.root().outline().enumerate().map(move |(position, (depth, node))| {
        open.truncate(depth);
        let span = input.saved_span(node.span());
        let object = json!({
            "kind": node.kind().name(),
            "role": role(node),
            "field": node.field(),
            "parent": open.last(),
            "start": span.start,
            "end": span.end,
        });
        open.push(position);
        object
    })
}

fn role(node: SyntaxNode) -> &'static str {
    match node {
        _ if !node.is_token() => "node",
        _ if node.is_missing() => "missing",
        _ if node.is_error() => "error",
        _ if node.is_skip() => "skip",
        _ => "token",
    }
}

/// A token's text after a space, unless it has none or its name says it.
fn quoted(name: &str, text: &str) -> String {
    if text.is_empty() || name.get(1..name.len().saturating_sub(1)) == Some(text) {
        return String::new();
    }
    match text.char_indices().nth(LONGEST) {
        Some((cut, _)) => format!(" {:?}…", &text[..cut]),
        None => format!(" {text:?}"),
    }
}
