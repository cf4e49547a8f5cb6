//! The words from which error messages are made.

use crate::cells::{Cells, Lists};
use crate::source::Terminal;
use alloc::vec::Vec;

/// Each text holds one entry to a line. The notes lie past the ends of three fields.
#[derive(Clone, Copy)]
pub struct Vocabulary<'a> {
    /// Terminals as the grammar spells them.
    pub names: &'a str,
    /// Terminals as messages call them.
    pub labels: &'a str,
    /// For each terminal that opens a bracket, the one that closes it; for the others, 0.
    pub closers: Cells<'a>,
    /// The labels of rules, those that can start in the most ways first.
    pub phrases: &'a str,
    /// The terminals that can start each phrase.
    pub phrase_terminals: Lists<'a>,
    /// The states in which each phrase can start.
    pub phrase_states: Lists<'a>,
}

impl<'a> Vocabulary<'a> {
    /// None for a lexical error.
    pub fn name(&self, terminal: Terminal) -> Option<&'a str> {
        lines(self.names).nth(terminal.0 as usize)
    }

    pub fn terminal(&self, name: &str) -> Option<Terminal> {
        lines(self.names).position(|each| each == name).map(|index| Terminal(index as u32))
    }

    pub(crate) fn label(&self, terminal: Terminal) -> &'a str {
        lines(self.labels).nth(terminal.0 as usize).unwrap_or("an invalid token")
    }

    pub(crate) fn closer(&self, opener: Terminal) -> Option<Terminal> {
        Some(Terminal(self.closers.get_seldom(opener.0 as usize)))
            .filter(|&found| found != Terminal::END)
    }

    pub(crate) fn is_closer(&self, terminal: Terminal) -> bool {
        terminal != Terminal::END && self.closers.iter().any(|closer| closer == terminal.0)
    }
}

/// As `split_terminator` gives them, in less code.
pub(crate) fn lines(mut text: &str) -> impl Iterator<Item = &str> {
    core::iter::from_fn(move || take_line(&mut text))
}

#[inline(never)]
pub(crate) fn all_lines(mut text: &str) -> Vec<&str> {
    let mut lines = Vec::new();
    while let Some(line) = take_line(&mut text) {
        lines.push(line);
    }
    lines
}

#[inline(never)]
fn take_line<'a>(text: &mut &'a str) -> Option<&'a str> {
    let end = text.bytes().position(|byte| byte == b'\n').unwrap_or(text.len());
    let line = text.get(..end).filter(|_| !text.is_empty());
    *text = text.get(end + 1..).unwrap_or_default();
    line
}
