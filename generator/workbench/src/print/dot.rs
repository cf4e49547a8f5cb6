//! Graphviz text, in which a label is never anything but a label.

use super::printable;
use std::fmt::Display;

/// Graphviz refuses a long run of text without an escape, and cannot lay out a very wide node.
const LONGEST_LINE: usize = 500;

/// A directed graph being written.
pub struct Graph(String);

impl Graph {
    /// `settings` are statements for the whole graph, such as `rankdir=LR`.
    pub fn new(name: &str, settings: &[&str]) -> Self {
        let settings = String::from_iter(settings.iter().map(|each| format!("  {each};\n")));
        Self(format!("digraph {name} {{\n{settings}"))
    }

    /// Several lines are set flush left.
    pub fn node(&mut self, id: impl Display, lines: &[impl AsRef<str>], style: &[&str]) {
        self.statement(&format!("n{id}"), lines, style);
    }

    pub fn edge(&mut self, from: impl Display, to: impl Display, lines: &[&str]) {
        self.statement(&format!("n{from} -> n{to}"), lines, &[]);
    }

    pub fn finish(self) -> String {
        self.0 + "}\n"
    }

    fn statement(&mut self, subject: &str, lines: &[impl AsRef<str>], style: &[&str]) {
        let ending = if lines.len() > 1 { "\\l" } else { "" };
        let label = String::from_iter(lines.iter().map(|line| escape(line.as_ref()) + ending));
        // A backslash before a line break only continues the string.
        let label =
            if label.len() > LONGEST_LINE { label.replace("\\l", "\\l\\\n") } else { label };
        let label = (!lines.is_empty()).then(|| format!("label=\"{label}\""));
        let attributes = Vec::from_iter(label.as_deref().into_iter().chain(style.iter().copied()));
        self.0 += &match attributes.is_empty() {
            true => format!("  {subject};\n"),
            false => format!("  {subject} [{}];\n", attributes.join(", ")),
        };
    }
}

fn escape(text: &str) -> String {
    let characters = Vec::from_iter(printable(text).chars());
    let lines = characters.chunks(LONGEST_LINE).map(|line| escape_line(&String::from_iter(line)));
    Vec::from_iter(lines).join("\\l")
}

fn escape_line(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
