//! The forest as users see it.

mod count;
mod draw;
mod node;
mod trees;

use super::packed::{NodeId, Packed};
use super::tables::GlrTables;
use super::walk::{Step, Walk};
use crate::error::Error;
use crate::tables::Rule;
use crate::tree::Tree;
use alloc::{string::String, vec::Vec};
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

    /// The shifts (none) and reductions of a tree that follows the ranks as far as they decide,
    /// and the error for the first place where they do not.
    pub fn best<E>(
        &self,
        tables: &GlrTables,
        input: Option<&[u8]>,
    ) -> (Vec<Option<Rule>>, Option<Error<E>>) {
        let (packed, mut walk) = (&self.packed, Walk::of(self.root));
        let (mut moves, mut ambiguity) = (Vec::new(), None);
        let mut has_cycled = false;
        while let Some(step) = walk.next(packed) {
            match step {
                Step::Shift(..) => moves.push(None),
                Step::Reduce(rule, _) => moves.push(Some(rule)),
                Step::Choose(id) => {
                    let node = ForestNode { packed, tables, id };
                    has_cycled |= walk.is_within(packed, id);
                    if has_cycled || !node.enter_by_rank(&mut walk) {
                        ambiguity.get_or_insert_with(|| node.ambiguity(input));
                        let best = node.best_ways().filter(|_| !has_cycled).take(1);
                        let way = best.chain(packed.ways(id, |_| true)).next();
                        walk.enter(id, &way.expect("a choice has readings"));
                    }
                }
                Step::Reach(_) => {}
            }
        }
        (moves, ambiguity)
    }
}
