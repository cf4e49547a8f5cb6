//! Containers and small algorithms that know nothing about grammars.

mod cells;
mod digraph;
mod gather;
mod hash;
mod ids;
mod map;
mod random;
mod set;
mod sort;
mod sorted_map;
mod text;

pub use cells::{Cells, Lists};
pub use digraph::{Relation, components, digraph};
pub use gather::{Gather, vec_of};
pub use ids::{Id, IdVec};
pub use ids::{define_id, sealed};
pub use map::{FastMap, FastSet};
pub use random::Random;
pub use set::IdSet;
pub use sort::Arrange;
pub use sorted_map::SortedMap;
pub use text::{is_unprintable, printable, printable_lines};
