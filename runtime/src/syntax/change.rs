//! What an edit did, or why it was refused.

use super::log::{Entry, Rope, Tag};
use super::parse::Edit;
use alloc::string::String;
use core::fmt;
use core::ops::Range;

/// The bytes whose syntax an edit may have changed. They include those that were replaced.
///
/// Outside them, every token is as it was, in nodes of the same kinds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change {
    /// In the text before the edit.
    pub old: Range<usize>,
    /// In the text after it.
    pub new: Range<usize>,
}

impl Change {
    /// Leaves out the records with which both logs begin and end.
    pub(super) fn between(old: &Rope, new: &Rope, edit: Edit) -> Self {
        let logs = [old, new];
        let shared = old.shared_chunks::<false>(new);
        let mut front = logs
            .map(|log| Entry { leaf: log.seek(|before| before.chunks <= shared).0, position: 0 });
        let mut start = front[0].leaf.start.min(edit.start);
        while are_alike(front, [0, 0])
            && front[0].end() <= edit.start
            && let (Some(one), Some(other)) = (front[0].next(old), front[1].next(new))
        {
            (start, front) = (front[0].end(), [one, other]);
        }

        let shared = old.shared_chunks::<true>(new);
        let mut back = logs.map(|log| {
            let index = log.sum().chunks.saturating_sub(shared + 1);
            Entry::last_of(log.seek(|before| before.chunks <= index).0)
        });
        let mut end = back[0].leaf.end().max(edit.old_end);
        while are_alike(back, [edit.new_end, edit.old_end])
            && (back[0].order() >= front[0].order() && back[1].order() >= front[1].order())
            && let (Some(one), Some(other)) = (back[0].previous(old), back[1].previous(new))
        {
            if back[0].record().is_token() {
                if back[0].start() < edit.old_end {
                    break;
                }
                end = back[0].start();
            }
            back = [one, other];
        }

        // A node that has come or gone changes what its first tokens are in.
        for ((first, last), log) in front.into_iter().zip(back).zip(logs) {
            let all = core::iter::successors(Some(first), |each| each.next(log));
            let nodes = all
                .take_while(|each| each.order() <= last.order())
                .filter(|each| each.record().tag() == Tag::Node && each.slot() > 0);
            start = nodes.map(|node| node.first_token(log).start()).fold(start, usize::min);
        }
        Self { old: start..end, new: start..end + edit.new_end - edit.old_end }
    }
}

/// Whether two records are the same, once each has been moved on by its shift.
fn are_alike([one, other]: [Entry; 2], shifts: [usize; 2]) -> bool {
    let facts = |entry: Entry, shift| {
        let record = entry.record();
        let span = record.is_token().then(|| (entry.start() + shift, entry.end() + shift));
        (record.tag(), record.number(), entry.slot(), span)
    };
    facts(one, shifts[0]) == facts(other, shifts[1])
}

/// A range that is no part of the text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EditError {
    range: Range<usize>,
    length: usize,
}

impl EditError {
    pub(super) fn check(text: &str, range: &Range<usize>) -> Result<(), Self> {
        let error = || Self { range: range.clone(), length: text.len() };
        text.get(range.clone()).map(drop).ok_or_else(error)
    }
}

impl fmt::Display for EditError {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let Self { range, length } = self;
        write!(formatter, "cannot edit the bytes {range:?}: ")?;
        match range {
            _ if range.start > range.end => formatter.write_str("the range is backwards"),
            _ if range.end > *length => write!(formatter, "the text has only {length}"),
            _ => formatter.write_str("the range cuts a character"),
        }
    }
}

impl core::error::Error for EditError {}

/// A replacement that is taken back unless it is dismissed.
pub(super) struct Undo<'a> {
    pub text: &'a mut String,
    replaced: Option<(Range<usize>, String)>,
}

impl<'a> Undo<'a> {
    pub fn replace(text: &'a mut String, range: Range<usize>, replacement: &str) -> Self {
        let replaced = (range.start..range.start + replacement.len(), text[range.clone()].into());
        text.replace_range(range, replacement);
        Self { text, replaced: Some(replaced) }
    }

    pub fn dismiss(mut self) {
        self.replaced = None;
    }
}

impl Drop for Undo<'_> {
    fn drop(&mut self) {
        if let Some((range, old)) = self.replaced.take() {
            self.text.replace_range(range, &old);
        }
    }
}
