//! The table from which syntax errors are worded.
//!
//! A [`Vocabulary`] can gain no field, so the table lies past the ends of three that it has. Texts
//! are further lines of `labels`, and sets of terminals further lists of `phrase_terminals`. The
//! further lists of `phrase_states` hold notes: those that label tokens in every state, those that
//! [`Rewording`](crate::error::Rewording)s read, and then those of each state. A parser from before
//! the table has none of these.

use crate::cells::Lists;
use crate::source::Terminal;
use crate::tables::State;
use crate::vocabulary::{Vocabulary, all_lines, lines};
use alloc::vec::Vec;

/// A text for a set of terminals. In a state's list, it is about those that the state would shift.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Note {
    pub(crate) role: u32,
    pub(crate) text: u32,
    pub(crate) set: u32,
    pub(crate) detail: u32,
}

/// The roles. The text of a message is the first of four: itself, its help, its code, and the word
/// that must come before the error. Any may be empty.
impl Note {
    /// The text stands for two or more of the terminals.
    pub const LABEL: u32 = 0;
    /// The same, but only where the list would be long.
    pub const GROUP: u32 = 1;
    /// The message on a symbol that starts with the terminals.
    pub const SYMBOL: u32 = 2;
    /// The message for finding one of the terminals, or any if there is none. Unless the detail is
    /// 0, it is also that of the lead.
    pub const EXAMPLE: u32 = 3;
    /// The message for text that is no token. The detail is the text with which that starts.
    pub const STRAY_TEXT: u32 = 4;
    /// The message for the flaw that the detail numbers.
    pub const FLAW: u32 = 5;
    /// The text spells the terminal. The detail holds flags.
    pub const KEYWORD: u32 = 6;
    /// This and all above: the terminals would finish a construct, which the text names. The
    /// highest leads. The detail numbers its point in the grammar, if an example has that.
    pub const LEAD: u32 = 8;

    /// The detail of the group of operators.
    pub const OPERATORS: u32 = 1;
    /// The flag of a keyword that begins a construct.
    pub const OPENER: u32 = 1;
    /// The flag of one that goes on with a construct which could have ended, as `else` does.
    pub const CLAUSE: u32 = 2;

    #[inline]
    pub const fn new(role: u32, text: u32, set: u32, detail: u32) -> Self {
        Self { role, text, set, detail }
    }

    #[inline]
    pub const fn cells(self) -> [u32; 4] {
        [self.role, self.text, self.set, self.detail]
    }
}

#[derive(Clone, Copy)]
pub(crate) enum List {
    Labels,
    General,
    Of(State),
}

pub(crate) struct Notes<'a> {
    lists: &'a Lists<'a>,
    first_list: usize,
    sets: &'a Lists<'a>,
    /// The labels of the terminals come first.
    texts: Vec<&'a str>,
}

impl<'a> Notes<'a> {
    pub fn new(vocabulary: &'a Vocabulary<'a>) -> Self {
        Self {
            lists: &vocabulary.phrase_states,
            first_list: lines(vocabulary.phrases).count(),
            sets: &vocabulary.phrase_terminals,
            texts: all_lines(vocabulary.labels),
        }
    }

    pub fn list(&self, list: List) -> impl Iterator<Item = Note> + use<'a> {
        let number = match list {
            List::Labels => 0,
            List::General => 1,
            List::Of(state) => 2 + state.0 as usize,
        };
        let mut cells = self.lists.get_seldom(self.first_list + number);
        core::iter::from_fn(move || {
            Some(Note::new(cells.next()?, cells.next()?, cells.next()?, cells.next()?))
        })
    }

    pub fn terminals(&self, note: Note) -> impl Iterator<Item = Terminal> + use<'a> {
        self.sets.get_seldom(note.set as usize).map(Terminal)
    }

    #[inline(never)]
    pub fn text(&self, number: u32) -> &'a str {
        self.texts[number as usize]
    }
}
