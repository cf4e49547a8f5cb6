//! Containers and small algorithms that know nothing about grammars.

mod cells;
mod digraph;
#[cfg(feature = "build")]
mod file;
mod hash;
mod ids;
mod random;
mod set;
mod sort;
mod sorted_map;
#[cfg(feature = "build")]
mod stack;
mod text;
mod tokens;

pub use cells::{Cells, Lists};
pub use digraph::{Relation, components, digraph};
#[cfg(feature = "build")]
pub use file::write_whole;
pub use hash::{FastMap, FastSet};
pub use ids::{Id, IdVec};
pub(crate) use ids::{define_id, sealed};
pub use random::Random;
pub use set::IdSet;
pub use sort::Arrange;
pub use sorted_map::SortedMap;
#[cfg(feature = "build")]
pub use stack::on_large_stack;
pub use text::is_unprintable;
pub use tokens::{
    any_token, has_punct, is_punct, looks_up, mentions, uses_variable, with_lifetimes,
};
