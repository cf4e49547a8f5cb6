//! A layout's state as words, for a syntax tree to keep.

use super::blocks::Block;
use super::lines::{Columns, Indentation};
use super::{Blocks, Layout, Role, WithLayout};
use crate::lexer::{DEEPEST_KEPT, take_word};
use alloc::vec::Vec;

impl<'a, L: WithLayout<'a>> Layout<'a, L> {
    pub(crate) fn inner(&mut self) -> &mut L {
        &mut self.lexer
    }

    /// It can only where nothing is due after the token that ends at `at`.
    pub(crate) fn write_state(&mut self, at: usize, words: &mut Vec<u32>) -> bool {
        let state = &mut self.state;
        let is_at_rest = state.last_end == at
            && !state.separated
            && state.waiting.is_none()
            && state.new_line.is_none()
            && state.flaw.is_none()
            && !state.documents.are_announced()
            && !state.documents.are_due()
            && state.columns.at <= at
            && state.columns.opened.is_none_or(|opened| opened < at);
        if !is_at_rest || state.blocks.len() > DEEPEST_KEPT {
            return false;
        }
        let mut blocks = state.blocks.clone();
        while let Some(Block { indentation, outer_column, excused, outer_brackets }) = blocks.pop()
        {
            words.extend([outer_brackets, excused.unwrap_or(0), excused.is_some().into()]);
            words.extend([outer_column, indentation.blanks, indentation.column]);
        }
        let has_columns = matches!(self.lexer.layout().blocks, Blocks::Offside(..));
        let column = if has_columns { state.columns.of(state.input, at) } else { 0 };
        words.extend([state.blocks.len() as u32, column, state.brackets, state.previous.0.into()]);
        true
    }

    /// For a new layout.
    pub(crate) fn read_state(&mut self, at: usize, words: &mut &[u32]) {
        let (state, mut take) = (&mut self.state, || take_word(words));
        (state.last_end, state.new_line) = (at, None);
        (state.previous, state.brackets) = (Role(take() as u8), take());
        state.columns = Columns { at, column: take(), opened: None };
        for _ in 0..take() {
            state.blocks.push(Block {
                indentation: Indentation { column: take(), blanks: take() },
                outer_column: take(),
                excused: (take() != 0).then_some(take()),
                outer_brackets: take(),
            });
        }
    }
}
