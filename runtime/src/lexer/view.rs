//! What an error can learn from the built-in lexer.

use super::Scanner;
use super::tables::{DEAD, LexerTables};
use crate::source::Terminal;
use crate::vocabulary::lines;
use core::ops::Range;

/// A lexer that has just given the token at fault.
#[derive(Clone, Copy)]
pub struct LexerView<'a> {
    tables: &'a LexerTables<'a>,
    input: &'a [u8],
    scanner: &'a Scanner,
}

impl<'a> LexerView<'a> {
    #[inline]
    pub fn new(tables: &'a LexerTables<'a>, input: &'a [u8], scanner: &'a Scanner) -> Self {
        Self { tables, input, scanner }
    }

    /// The name of the mode in which the token at `start` was read, unless that is the only one.
    pub(crate) fn mode_name(self, start: usize) -> Option<&'a str> {
        lines(self.tables.mode_names).nth(self.scanner.modes.at(start) as usize)
    }

    pub(crate) fn is_in_first_mode(self) -> bool {
        self.scanner.mode() == 0
    }

    /// Whether that mode can give `terminal`. One that no mode gives is supplied in all.
    pub(crate) fn mode_has(self, start: usize, terminal: Terminal) -> bool {
        let has = |mode| self.tables.tokens_of(mode).any(|(each, _)| each == terminal);
        let modes = lines(self.tables.mode_names).count() as u32;
        has(self.scanner.modes.at(start)) || !(0..modes).any(has)
    }

    /// Whether more input could change an earlier token, or make a `wanted` one of that at `span`.
    pub(crate) fn may_go_on(self, span: Range<usize>, wanted: &dyn Fn(Terminal) -> bool) -> bool {
        match self.scanner.unfinished {
            Some(start) if start < span.start => return true,
            Some(start) if start == span.start => {}
            _ if span.end == self.input.len() => {}
            _ => return false,
        }
        let (dfa, mut at) = (&self.tables.dfa, span.start);
        let mut state = dfa.starts.get_seldom(self.scanner.modes.at(at) as usize) as usize;
        while let Some((class, end)) = dfa.read(self.input, at).filter(|_| state != DEAD) {
            (state, at) = (dfa.step_seldom(state, class), end);
        }
        at == self.input.len()
            && self.tables.prospects(state).any(|(terminal, _)| terminal.is_none_or(wanted))
    }
}
