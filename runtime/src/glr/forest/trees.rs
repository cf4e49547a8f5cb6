//! Lists the trees of a forest, as an odometer over the choices that a walk meets.

use super::Derivations;
use crate::glr::tables::GlrTables;
use crate::glr::walk::{Step, Walk};
use crate::tree::{Tree, TreeBuilder};
use alloc::vec::Vec;

/// A new choice starts at the oldest reading, so each tree is finite even where there are cycles.
pub(super) fn trees(
    tables: &'static GlrTables<'static>,
    derivations: &Derivations,
) -> impl Iterator<Item = Tree> {
    let Derivations { packed, root } = derivations;
    // For each choice, the reading that is taken and those that are still to come.
    let mut choices = Vec::new();
    let mut is_exhausted = false;
    core::iter::from_fn(move || {
        if is_exhausted {
            return None;
        }
        let (mut walk, mut met) = (Walk::of(*root), 0);
        let mut builder = TreeBuilder::new(&tables.lr, tables.names);
        while let Some(step) = walk.next(packed) {
            match step {
                Step::Shift(terminal, id) => builder.leaf(terminal, packed.nodes[id].span.clone()),
                Step::Reduce(rule, id) => {
                    builder.branch(rule, tables.lr.shape(rule), packed.nodes[id].span.clone());
                }
                Step::Choose(id) => {
                    if met == choices.len() {
                        let mut ways = packed.ways(id, |_| true);
                        choices.push((ways.next()?, ways));
                    }
                    walk.enter(id, &choices[met].0);
                    met += 1;
                }
                Step::Reach(_) => {}
            }
        }
        while let Some((_, mut others)) = choices.pop() {
            if let Some(next) = others.next() {
                choices.push((next, others));
                break;
            }
        }
        is_exhausted = choices.is_empty();
        Some(builder.take())
    })
}
