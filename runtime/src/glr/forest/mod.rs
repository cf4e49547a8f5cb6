//! The forest as users see it.

mod count;
mod draw;
mod node;
mod trees;

use super::packed::{NodeId, Packed};
use super::tables::GlrTables;
use crate::tree::Tree;
use alloc::string::String;
use core::fmt;
pub use count::TreeCount;
pub use node::{ForestNode, Reading};

/// Every parse tree of an input, with what they have in common stored once.
///
/// Precedence has had its say; ranks and `#[choose]` functions have not.
#[derive(Clone)]
pub struct Forest {
    tables: &'static GlrTables<'static>,
    derivations: Derivations,
}

impl Forest {
    pub(super) fn new(tables: &'static GlrTables<'static>, derivations: Derivations) -> Self {
        Self { tables, derivations }
    }

    /// The start symbol's node.
    pub fn root(&self) -> ForestNode<'_> {
        self.derivations.root(self.tables)
    }

    /// How many trees there are, found without listing them.
    pub fn count(&self) -> TreeCount {
        self.root().count()
    }

    /// The trees, each made when it is asked for. None comes twice; there may be no end to them.
    pub fn trees(&self) -> impl Iterator<Item = Tree> {
        trees::trees(self.tables, &self.derivations)
    }

    /// The forest in Graphviz's language.
    pub fn to_dot(&self) -> String {
        self.root().to_dot()
    }
}

impl fmt::Debug for Forest {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_struct("Forest").field("root", &self.root()).finish_non_exhaustive()
    }
}

/// A forest without its tables.
#[derive(Clone)]
pub struct Derivations {
    packed: Packed,
    root: NodeId,
}

impl Derivations {
    pub(super) fn new(packed: Packed, root: NodeId) -> Self {
        Self { packed, root }
    }

    pub fn root<'a>(&'a self, tables: &'a GlrTables<'a>) -> ForestNode<'a> {
        ForestNode { packed: &self.packed, tables, id: self.root }
    }
}
