//! The actions that write the log.

use crate::driver::Actions;
use crate::error::SyntaxError;
use crate::source::{Lexeme, Terminal};
use crate::stack::{Entry, Handle};
use crate::syntax::log::{Chunk, EARLIER, Exit, Record, Standing, Sum, Tag};
use crate::syntax::shapes::Shapes;
use crate::tables::{Rule, Shape, State, Symbol, Tables};
use alloc::{boxed::Box, vec::Vec};
use core::convert::Infallible;
use core::ops::Range;

/// The chunk that is being written.
#[derive(Default)]
pub(super) struct Draft {
    pub records: Vec<Record>,
    closers: Vec<u32>,
    /// For each symbol that it has begun, the position of its first token, which may be yet to come.
    firsts: Vec<i32>,
    /// The slot beneath those, relative to `depth`.
    floor: i32,
    pub start: usize,
    pub depth: usize,
    /// Of the last token, relative to `start`.
    end: i32,
    /// The records that the last pop has added.
    popped: Range<usize>,
}

impl Draft {
    pub fn begin(&mut self, start: usize, depth: usize) {
        self.records.clear();
        self.closers.clear();
        self.firsts.clear();
        (self.floor, self.start, self.depth, self.end, self.popped) = (0, start, depth, 0, 0..0);
    }

    pub fn end(&self) -> usize {
        self.start + self.end as usize
    }

    /// How many of the stack's symbols were begun before this chunk, and are still there.
    pub fn kept(&self) -> usize {
        self.depth - self.floor.unsigned_abs() as usize
    }

    /// Tokens are made to lie in order, whatever an adapter or an `error` rule says.
    #[inline(always)]
    fn token(&mut self, tag: Tag, terminal: u32, span: Range<usize>) {
        let start = (span.start.wrapping_sub(self.start) as i32).max(self.end);
        self.end = (span.end.wrapping_sub(self.start) as i32).max(start);
        self.firsts.push(self.records.len() as i32);
        self.records.push(Record::new(tag, terminal, self.slot(), start, self.end));
    }

    #[inline(always)]
    fn slot(&self) -> i32 {
        self.floor + self.firsts.len() as i32
    }

    /// Makes one symbol of the top `length`, which is not 0.
    #[inline(always)]
    fn fold(&mut self, tag: Tag, rule: u32, length: usize) {
        let Some(beneath) = self.firsts.len().checked_sub(length) else {
            return self.fold_earlier(tag, rule, length);
        };
        let first = self.firsts[beneath];
        self.firsts.truncate(beneath + 1);
        if (first as usize) < self.records.len() {
            self.records.push(Record::new(tag, rule, self.slot(), first, self.end));
        }
    }

    #[inline(never)]
    fn fold_earlier(&mut self, tag: Tag, rule: u32, length: usize) {
        let slot = self.slot() + 1 - length as i32;
        if tag == Tag::Node || slot < self.floor || self.closers.is_empty() {
            self.closers.push(self.records.len() as u32);
        }
        self.floor = slot;
        self.firsts.clear();
        self.records.push(Record::new(tag, rule, slot, EARLIER, self.end));
    }

    /// Makes an error of the top symbol, which then belongs to the one beneath.
    fn pop(&mut self, shapes: &Shapes) {
        // Pops in a row make one error.
        if !self.popped.is_empty() && self.popped.end == self.records.len() {
            self.records.truncate(self.popped.start);
            while self.closers.pop_if(|last| *last as usize >= self.popped.start).is_some() {}
        }
        let before = self.records.len();
        self.fold(Tag::Node, shapes.error_rule(), 1);
        self.fold(Tag::Hidden, shapes.joining_rule(), 2);
        self.popped = before..self.records.len();
    }

    /// Sees to it that every symbol on the stack has a first token in or before this chunk.
    pub fn fill_top(&mut self) {
        if self.firsts.last() == Some(&(self.records.len() as i32)) {
            self.firsts.pop();
            self.token(Tag::Token, Shapes::ERROR, self.end()..self.end());
        }
    }

    /// Ends the log with a node of all that is on the stack.
    pub fn finish(&mut self, root_rule: u32) {
        self.fold_earlier(Tag::Node, root_rule, (self.depth as i32 + self.slot()) as usize + 1);
    }

    /// The chunk, and of its sum what does not depend on the text.
    pub fn seal(&self, stack: &[Entry], top: State, lexer: Option<Box<[u32]>>) -> (Chunk, Sum) {
        let relative = |offset: usize| offset.wrapping_sub(self.start) as i32;
        let standing =
            self.firsts.iter().zip(stack.iter().skip(self.kept())).map(|(&first, it)| {
                let (start, end) = (relative(it.start), relative(it.end));
                Standing { under: it.under(), first: first as u32, start, end }
            });
        let chunk = Chunk {
            records: self.records[..].into(),
            closers: self.closers[..].into(),
            needs: None,
            exit: Exit { standing: standing.collect(), top, lexer },
            trouble: None,
        };
        let key = self.closers.iter().map(|&it| self.records[it as usize].key()).min();
        let (net, floor, key) = (self.slot(), self.floor, key.unwrap_or(i64::MAX / 2));
        (chunk, Sum { chunks: 1, net, floor, key, ..Sum::default() })
    }
}

pub(super) struct Recorder<'a> {
    pub tables: &'a Tables<'a>,
    pub shapes: &'a Shapes,
    pub text: &'a str,
    pub draft: &'a mut Draft,
}

impl AsRef<str> for Recorder<'_> {
    fn as_ref(&self) -> &str {
        self.text
    }
}

impl Actions<(), Infallible> for Recorder<'_> {
    const SPANS: bool = false;
    const PIECEWISE: bool = true;

    #[inline(always)]
    fn shift(&mut self, lexeme: Lexeme<()>) -> Result<(), Infallible> {
        self.draft.token(Tag::Token, lexeme.terminal.0, lexeme.start..lexeme.end);
        Ok(())
    }

    #[inline(always)]
    fn reduce(&mut self, rule: Rule, _: Handle) -> Result<Shape, Infallible> {
        let (shape, mark) = (self.tables.shape(rule), self.shapes.nodes[rule.0 as usize]);
        if shape.length == 0 {
            self.draft.firsts.push(self.draft.records.len() as i32);
        } else if mark != 0 || shape.length > 1 {
            self.draft.fold(if mark > 1 { Tag::Node } else { Tag::Hidden }, rule.0, shape.length);
        }
        Ok(shape)
    }

    fn shift_error(&mut self, error: &SyntaxError) {
        self.draft.token(Tag::Token, Shapes::ERROR, error.skipped().unwrap_or(0..0));
    }

    fn can_insert(&self, _: Terminal) -> bool {
        true
    }

    fn insert(&mut self, terminal: Terminal, at: usize) -> Result<(), Infallible> {
        self.draft.token(Tag::Missing, terminal.0, at..at);
        Ok(())
    }

    fn discard(&mut self, _: Symbol) {
        self.draft.pop(self.shapes);
    }
}
