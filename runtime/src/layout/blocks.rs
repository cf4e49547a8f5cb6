//! Blocks that open and close by indentation.

use super::lines::Indentation;
use super::{LayoutTables, State, Token};
use crate::source::{Context, Flaw, Terminal};

#[derive(Clone, Copy, Default)]
pub(super) struct Block {
    pub indentation: Indentation,
    /// The column of the block round it.
    pub outer_column: u32,
    /// A wrong column that has been reported once, and passes for this block's until a line has
    /// the right one.
    pub excused: Option<u32>,
    /// The brackets that were open round it.
    pub outer_brackets: u32,
}

/// The column of a block that has had no line of its own.
const UNKNOWN: u32 = u32::MAX;

impl State<'_> {
    /// By Python's rule.
    #[inline(always)]
    pub(super) fn indent(
        &mut self,
        rules: &LayoutTables,
        (open, close): (Terminal, Terminal),
        next: Token,
        context: &mut impl Context,
    ) -> Option<Token> {
        let (line, indentation) = match next.terminal {
            Terminal::END if self.brackets == 0 => (next.start, Indentation::default()),
            _ => self.new_line.map(|line| (line, Indentation::of(self.input, line)))?,
        };
        let block = self.blocks.last().unwrap_or_default();
        let (Indentation { column, blanks }, own) = (indentation, block.indentation);
        if indentation == own && block.excused.is_none() {
            return None;
        }
        if indentation == own || own.column == UNKNOWN && column > block.outer_column {
            self.amend(Block { indentation, excused: None, ..block });
            return None;
        }
        if column < own.column && column <= block.outer_column {
            self.close_block();
            return Some(self.conclude(close, next, context));
        }
        if block.excused == Some(column) {
            return None;
        }
        self.new_line = None;
        let terminal = if column > own.column && blanks > own.blanks {
            self.enter(indentation);
            open
        } else {
            self.flaw = Some(if column < own.column { Flaw::Dedent } else { Flaw::Tabs });
            self.amend(Block { excused: Some(column), ..block });
            rules.invalid()
        };
        self.last_end = next.start.min(line + blanks as usize).max(line);
        Some(Token { terminal, start: line, end: self.last_end, payload: () })
    }

    /// By Haskell's rule, in which the parser has a say.
    #[inline(never)]
    pub(super) fn offside(
        &mut self,
        separator: Terminal,
        (open, close): (Terminal, Terminal),
        next: Token,
        context: &mut dyn Context,
    ) -> Option<Token> {
        let (at_end, column) =
            (next.terminal == Terminal::END, self.columns.of(self.input, next.start));
        let own = self.blocks.last().map(|block| block.indentation.column);
        let due = match own.filter(|_| self.brackets == 0 && (self.new_line.is_some() || at_end)) {
            Some(own) if at_end || column < own => close,
            Some(own) if column == own => separator,
            _ => next.terminal,
        };
        let fits = context.can_take(due);
        if !fits && self.columns.opened != Some(next.start) && context.can_take(open) {
            // A block whose first token lies outside it is empty, and closes at once.
            let column = if due == next.terminal && !at_end { column } else { UNKNOWN };
            self.enter(Indentation { column, blanks: 0 });
            self.new_line = self.new_line.filter(|_| column == UNKNOWN);
            self.columns.opened = Some(next.start);
            return Some(
                self.make_up(open, if column == UNKNOWN { self.last_end } else { next.start }),
            );
        }
        if due == separator {
            self.new_line = None;
            return Some(self.make_up(separator, next.start));
        }
        if due == close || !fits && own.is_some() && context.can_take(close) {
            self.close_block()?;
            return Some(
                self.make_up(close, if fits || due != close { self.last_end } else { next.start }),
            );
        }
        None
    }

    #[inline]
    fn enter(&mut self, indentation: Indentation) {
        let outer_column = self.blocks.last().map_or(0, |block| block.indentation.column);
        let outer_brackets = core::mem::take(&mut self.brackets);
        self.blocks.push(Block { indentation, outer_column, excused: None, outer_brackets });
    }

    /// For a repair: a block that holds the rest of this line, and goes on if the next is indented.
    pub(super) fn open_block(&mut self) {
        self.enter(Indentation { column: UNKNOWN, blanks: 0 });
        self.new_line = None;
    }

    #[inline]
    pub(super) fn close_block(&mut self) -> Option<()> {
        self.last_closed = self.blocks.pop()?;
        self.brackets = self.last_closed.outer_brackets;
        Some(())
    }

    /// For a repair: the line that has just opened a block, or closed one, does neither.
    pub(super) fn stay_in_block(&mut self, has_opened: bool) {
        let column = if has_opened {
            self.close_block();
            Some(self.last_closed.indentation.column)
        } else {
            self.blocks.push(self.last_closed);
            self.new_line.take().map(|line| Indentation::of(self.input, line).column)
        };
        if has_opened && self.blocks.len() == 0 && self.columns.opened.is_some() {
            return;
        }
        self.amend(Block { excused: column, ..self.blocks.last().unwrap_or_default() });
    }

    /// Replaces the innermost block. The whole input counts as one at column 0.
    #[cold]
    fn amend(&mut self, block: Block) {
        self.blocks.pop();
        self.blocks.push(block);
    }
}
