//! Changes to the default message. A parser names those that its grammar has a use for, and links no other.

mod authors;
mod near_miss;

use super::Details;
use super::position::Locator;
use super::wanted::Wanted;
use crate::notes::{List, Note};
use crate::source::{Flaw, Terminal};
use crate::stack::View;

/// No keyword is longer.
const LONGEST_WORD: usize = 64;

#[derive(Clone, Copy)]
pub struct Rewording(pub(super) fn(&mut Scene, &mut Details));

impl Rewording {
    /// Puts the message of the grammar's author in its place.
    pub const BY_AUTHOR: Self = Self(authors::reword);
    /// Adds the keyword that a word may be a slip for.
    pub const NEAR_MISS: Self = Self(near_miss::reword);
}

/// All that is known of a syntax error.
pub(super) struct Scene<'a> {
    pub wanted: &'a Wanted<'a>,
    pub stack: View<'a>,
    pub terminal: Terminal,
    pub flaw: Option<Flaw>,
    /// As the default message has it.
    pub found: &'a str,
    pub input: Option<&'a [u8]>,
    pub locator: &'a mut Locator,
}

impl<'a> Scene<'a> {
    fn keywords(&self) -> impl Iterator<Item = (Terminal, Note)> + use<'a> {
        let notes = &self.wanted.notes;
        let keywords = notes.list(List::General).filter(|note| note.role == Note::KEYWORD);
        keywords.filter_map(|note| Some((notes.terminals(note).next()?, note)))
    }
}

/// The word that only white space parts from `offset`. It may be empty.
pub fn word_before(input: &[u8], offset: usize) -> &[u8] {
    let before = input.get(..offset).unwrap_or_default().trim_ascii_end();
    let length = before.iter().rev().take(LONGEST_WORD).take_while(|byte| is_in_word(byte)).count();
    &before[before.len() - length..]
}

fn word_at(input: &[u8], offset: usize) -> &[u8] {
    let rest = input.get(offset..).unwrap_or_default();
    &rest[..rest.iter().take(LONGEST_WORD).take_while(|byte| is_in_word(byte)).count()]
}

fn is_in_word(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || *byte == b'_' || !byte.is_ascii()
}
