//! Classes for tokens.

use super::{SyntaxNode, SyntaxTree};
use core::ops::Range;

/// A token or a skip that has a class.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Highlight {
    /// All of its bytes, also those outside the range that was asked for.
    pub span: Range<usize>,
    /// Such as `keyword` or `string`.
    pub class: &'static str,
}

impl SyntaxTree {
    /// The classes of the tokens and skips that overlap `range`, in order.
    pub fn highlights(&self, range: Range<usize>) -> impl Iterator<Item = Highlight> {
        self.tokens(range).filter_map(|it| Some(Highlight { span: it.span(), class: it.class()? }))
    }

    /// Every class that this grammar's tokens can have. One may come several times.
    pub fn classes(&self) -> impl Iterator<Item = &'static str> + use<> {
        let all = self.shapes.kinds.iter().chain(self.shapes.fields).map(|info| info.class);
        all.filter(|class| !class.is_empty())
    }
}

impl SyntaxNode<'_> {
    /// A token's class for highlighting: that of its binding, or else that of its kind.
    pub fn class(self) -> Option<&'static str> {
        let may_be_bound = self.tree.shapes.fields.iter().any(|field| !field.class.is_empty());
        let field = (self.is_token() && may_be_bound).then(|| self.field_info()).flatten();
        let classes = field.into_iter().chain([self.kind().info]).map(|info| info.class);
        classes.filter(|_| self.is_token()).find(|class| !class.is_empty())
    }
}
