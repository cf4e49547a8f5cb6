//! Typed views of nodes.

use super::{SyntaxNode, SyntaxTree};

/// A node whose kind is known. A grammar's module `view` has one for each rule.
pub trait View<'t>: Copy {
    /// The view of `node`, if that has the right kind. It must be of this view's grammar.
    fn cast(node: SyntaxNode<'t>) -> Option<Self>;

    /// The node that it is a view of.
    fn syntax(self) -> SyntaxNode<'t>;
}

impl<'t> View<'t> for SyntaxNode<'t> {
    fn cast(node: Self) -> Option<Self> {
        Some(node)
    }

    fn syntax(self) -> Self {
        self
    }
}

impl<'t> SyntaxNode<'t> {
    /// This node as a `V`, if it is one.
    pub fn view<V: View<'t>>(self) -> Option<V> {
        V::cast(self)
    }

    /// Those of its children that are a `V`.
    pub fn views<V: View<'t>>(self) -> impl Iterator<Item = V> {
        self.children().filter_map(V::cast)
    }
}

impl SyntaxTree {
    /// The whole text as a `V`, which is the view of the rule that the tree was asked for.
    pub fn view<'t, V: View<'t>>(&'t self) -> Option<V> {
        let root = self.root();
        let only_wraps = self.root == self.end().order();
        only_wraps.then(|| root.views().next()).flatten().or_else(|| root.view())
    }
}
