//! Errors and warnings, each with its line and column.

use std::fmt::{self, Display};

pub struct Report<'a> {
    name: &'a str,
    text: &'a str,
    line_starts: Vec<usize>,
    /// Each with its byte offset.
    messages: Vec<(usize, String)>,
    has_errors: bool,
}

impl<'a> Report<'a> {
    pub fn new(name: &'a str, text: &'a str) -> Self {
        let line_starts =
            [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        Self { name, text, line_starts, messages: Vec::new(), has_errors: false }
    }

    pub fn error(&mut self, at: usize, message: impl Display) {
        self.has_errors = true;
        self.messages.push((at, format!("error: {message}")));
    }

    pub fn warning(&mut self, at: usize, message: impl Display) {
        self.messages.push((at, format!("warning: {message}")));
    }

    pub fn has_errors(&self) -> bool {
        self.has_errors
    }

    /// The line of a byte offset, from 1.
    pub fn line(&self, at: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= at)
    }
}

impl Display for Report<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.messages.iter().try_for_each(|(at, message)| {
            let line = self.line(*at);
            let column = self.text[self.line_starts[line - 1]..*at].chars().count() + 1;
            writeln!(formatter, "{}:{line}:{column}: {message}", self.name)
        })
    }
}
