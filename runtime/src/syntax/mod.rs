//! Lossless syntax trees, which any text has and an edit mends in microseconds.
//!
//! With `#[tree]` on a grammar's header, each `pub` rule `x` gets a function `tree_x` that gives a
//! [`SyntaxTree`].

mod change;
mod gaps;
mod highlight;
mod lines;
mod log;
mod node;
mod parse;
mod print;
mod shapes;
mod view;
mod walk;

use crate::error::SyntaxError;
use alloc::string::String;
pub use change::{Change, EditError};
use core::ops::Range;
pub use highlight::Highlight;
pub use lines::{Encoding, LineColumn};
use log::{Entry, Rope, Shared, Tag};
pub use node::SyntaxNode;
use parse::{Edit, Job, Language};
pub use shapes::Kind;
use shapes::Shapes;
pub use view::View;
pub use walk::Descendants;

/// What generated code uses.
pub(crate) mod internal {
    pub use super::gaps::Skips;
    pub use super::parse::{
        Choosing, Classified, Job, Language, Parsed, Resumable, Setting, Sight,
    };
    pub use super::shapes::{KindInfo, Shapes};
    pub use super::{SyntaxNode, SyntaxTree, View};
    pub use core::convert::AsRef;
}

/// A text with its tree. A clone takes constant time, and stays as it is when the original is edited.
#[derive(Clone)]
pub struct SyntaxTree {
    language: Shared<dyn Language>,
    shapes: &'static Shapes,
    /// The position of its rule among the grammar's starts.
    start: usize,
    text: Shared<String>,
    log: Rope,
    /// The log ends with a root of its own, unless the record before that can serve.
    root: (u32, usize),
}

impl SyntaxTree {
    /// The most bytes that are parsed. A longer text is one piece of error.
    pub const MAX_LENGTH: usize = 1 << 30;

    #[doc(hidden)]
    pub fn new(language: impl Language + 'static, start: usize, text: &str) -> Self {
        let language: Shared<dyn Language> = Shared::new(language);
        let (shapes, log) = (language.shapes(), language.parse(Job::new(text, start, None)).0);
        let root = root_of(&log, shapes);
        Self { language, shapes, start, text: Shared::new(text.into()), log, root }
    }

    /// The text as it now is.
    #[inline]
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The node of the whole text. Its kind is the rule that the tree was asked for.
    pub fn root(&self) -> SyntaxNode<'_> {
        let (index, position) = self.root;
        let leaf = self.log.seek(|before| before.chunks <= index).0;
        SyntaxNode::of(self, Entry { leaf, position })
    }

    /// The syntax errors, in the order of the text.
    pub fn errors(&self) -> impl Iterator<Item = &SyntaxError> {
        let next = |from| self.log.first(from, &|_, run| run.troubles > 0);
        core::iter::successors(next(0), move |leaf| next(leaf.index + 1))
            .flat_map(|leaf| leaf.chunk.trouble.iter().flat_map(|trouble| &trouble.errors))
    }

    /// Replaces the bytes of `range`, and parses again what it must.
    ///
    /// # Panics
    ///
    /// If `range` is backwards, lies past the end or cuts a character. The tree stays as it was.
    #[track_caller]
    pub fn edit(&mut self, range: Range<usize>, replacement: &str) -> Change {
        match self.try_edit(range, replacement) {
            Ok(change) => change,
            Err(error) => panic!("{error}"),
        }
    }

    /// As [`edit`](Self::edit), but a bad range is an error.
    pub fn try_edit(
        &mut self,
        range: Range<usize>,
        replacement: &str,
    ) -> Result<Change, EditError> {
        EditError::check(self.text(), &range)?;
        let edit = Edit {
            start: range.start,
            old_end: range.end,
            new_end: range.start + replacement.len(),
        };
        // Should a hook of the user's panic, the text goes back to the one that the log is of.
        let undo = change::Undo::replace(Shared::make_mut(&mut self.text), range, replacement);
        let log = self.language.parse(Job::new(undo.text, self.start, Some((&self.log, edit)))).0;
        undo.dismiss();
        let change = Change::between(&self.log, &log, edit);
        (self.root, self.log) = (root_of(&log, self.shapes), log);
        Ok(change)
    }

    /// The log's last record, whose gap is what follows the last token.
    fn end(&self) -> Entry<'_> {
        Entry::last_of(self.log.seek(|_| true).0)
    }
}

fn root_of(log: &Rope, shapes: &Shapes) -> (u32, usize) {
    let end = Entry::last_of(log.seek(|_| true).0);
    let kind = |entry: Entry| shapes.nodes[entry.record().number()];
    let can_serve =
        |top: &Entry| top.record().tag() == Tag::Node && kind(*top) == kind(end) && top.slot() == 1;
    end.previous(log).filter(can_serve).unwrap_or(end).order()
}
